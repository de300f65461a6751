/** The bounds of the window. Even a link of 5 kB/s moves the larger before it counts as silent. */
const LEAST_BYTES = 4 * 1024;
const MOST_BYTES = 128 * 1024;

/** The window is fitted to take about this long, so that a whole beat fits well into any lease. */
const TARGET_MILLISECONDS = 300;

/**
 * Keeps the bytes under way on a connection within a window that follows its speed. Redis answers
 * in order, so this bounds how long the renewal of a lock or a lease waits behind them.
 */
export class Throttle {
  window = 4 * LEAST_BYTES;
  private underWay = 0;
  private readonly waiting: { bytes: number; begin: () => void }[] = [];

  /** Does `transfer` once there is room for its bytes, first come first served. */
  async carry<T>(bytes: number, transfer: () => Promise<T>): Promise<T> {
    await new Promise<void>((begin) => {
      this.waiting.push({ bytes, begin });
      this.admit();
    });
    const begunAt = performance.now();
    try {
      return await transfer();
    } finally {
      this.adapt(performance.now() - begunAt);
      this.underWay -= bytes;
      this.admit();
    }
  }

  private admit(): void {
    while (this.waiting.length > 0) {
      const [{ bytes, begin }] = this.waiting;
      if (this.underWay > 0 && this.underWay + bytes > this.window) return;
      this.waiting.shift();
      this.underWay += bytes;
      begin();
    }
  }

  private adapt(milliseconds: number): void {
    if (milliseconds > TARGET_MILLISECONDS) {
      this.window = Math.max(LEAST_BYTES, this.window >> 1);
    } else if (2 * milliseconds < TARGET_MILLISECONDS) {
      // A quick transfer vouches for twice its own size, and no more.
      this.window = Math.min(MOST_BYTES, Math.max(this.window, 2 * this.underWay));
    }
  }
}
