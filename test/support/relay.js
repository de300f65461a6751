import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/**
 * Relays a free port on loopback to `port`, at `up` and `down` bytes a second. All connections share one line
 * each way, whose buffer has no bound, so whatever is sent waits for all that was sent before it.
 */
export async function startRelay(port, { up = Infinity, down = Infinity } = {}) {
  const lines = { up: new Line(up), down: new Line(down) };
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    for (const [from, to, line] of [
      [near, far, lines.up],
      [far, near, lines.down],
    ]) {
      sockets.add(from);
      from.on('data', (chunk) => line.send(chunk, to));
      from.on('error', () => undefined).on('close', () => (sockets.delete(from), to.destroy()));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const reset = () => sockets.forEach((socket) => socket.destroy());
  return {
    url: `redis://127.0.0.1:${server.address().port}`,
    ...lines,
    /** Breaks every connection. */
    reset,
    close() {
      server.close();
      reset();
      for (const line of Object.values(lines)) line.close();
    },
  };
}

const PACKET_BYTES = 4096;

class Line {
  /** The bytes delivered so far. */
  carried = 0;
  #packets = [];
  #credit = 0;
  #timer;

  /** `rate` may be changed at any time, also to 0. */
  constructor(rate) {
    this.rate = rate;
    let last = performance.now();
    this.#timer = setInterval(() => {
      const now = performance.now();
      this.#credit = Math.min(this.#credit, PACKET_BYTES) + (this.rate * (now - last)) / 1000 || 0;
      last = now;
      this.#deliver();
    }, 5);
  }

  send(chunk, to) {
    for (let at = 0; at < chunk.length; at += PACKET_BYTES) {
      this.#packets.push({ bytes: chunk.subarray(at, at + PACKET_BYTES), to });
    }
    this.#deliver();
  }

  close() {
    clearInterval(this.#timer);
  }

  #deliver() {
    while (this.#packets.length > 0 && this.#credit > 0 && this.rate > 0) {
      const { bytes, to } = this.#packets.shift();
      if (to.destroyed) continue;
      to.write(bytes);
      this.#credit -= bytes.length;
      this.carried += bytes.length;
    }
  }
}
