import { randomUUID } from 'node:crypto';
import type { RedisAddress } from './address.js';
import { BUILD } from './build.js';
import { unseal } from './envelope.js';
import { EvictionWatch } from './eviction.js';
import { Link } from './link.js';
import { printable, type Notices } from './notices.js';
import { keepBeating, Registry } from './registry.js';
import { Service, type Machine } from './service.js';
import { Turns } from './turns.js';

/** Serves every run on a Redis server, present and future, until `signal` is aborted. */
export async function serveRuns(
  address: RedisAddress,
  threads: number,
  notices: Notices,
  signal: AbortSignal,
): Promise<void> {
  const worker = new ClusterWorker(address, threads, notices, signal);
  try {
    await new Promise((resolve, reject) => {
      signal.addEventListener('abort', resolve);
      if (signal.aborted) resolve(undefined);
      else worker.operate().catch(reject);
    });
  } finally {
    await worker.close();
  }
}

class ClusterWorker {
  private readonly id = randomUUID();
  private readonly services = new Map<string, Service>();
  /** The runs whose setup is on its way. */
  private readonly joining = new Set<string>();
  private readonly link: Link;
  private readonly registry: Registry;
  private readonly eviction: EvictionWatch;
  private readonly machine: Machine;

  constructor(
    private readonly address: RedisAddress,
    threads: number,
    private readonly notices: Notices,
    private readonly signal: AbortSignal,
  ) {
    this.link = new Link(address, notices);
    this.registry = new Registry(this.link);
    this.eviction = new EvictionWatch(this.link, address.label, notices);
    this.machine = {
      threads,
      turns: new Turns(threads),
      onError: (error) => this.link.report(error),
    };
  }

  async operate(): Promise<void> {
    const { threads, onError } = this.machine;
    await this.link.establish(() => this.registry.removeDeadRuns());
    this.notices.note(`worker ready on Redis at ${this.address.label}, threads: ${threads}`);
    await keepBeating(
      () => this.beat().catch(onError),
      () => this.services.size === 0,
      this.signal,
    );
  }

  async close(): Promise<void> {
    this.link.cut();
    await Promise.all([...this.services.values()].map((service) => service.close()));
  }

  private async beat(): Promise<void> {
    await this.eviction.check();
    const runs = await this.registry.removeDeadRuns();
    for (const [run, service] of this.services) {
      if (!runs.has(run)) await this.leave(run, service);
    }
    for (const [run, build] of runs) {
      if (build !== BUILD) {
        this.notices.warn(`refused a run of nrep ${printable(build)}: this is ${BUILD}`);
      } else if (!this.services.has(run) && !this.joining.has(run)) {
        // The beat goes on meanwhile, or the other runs would take this worker for gone.
        this.joining.add(run);
        void this.join(run)
          .catch(this.machine.onError)
          .then(() => this.joining.delete(run));
      }
      // The offer tells a coordinator of another build why it gets no help.
      await this.registry.offer(run, this.id, this.machine.threads);
    }
  }

  private async join(run: string): Promise<void> {
    const sealedSetup = await this.registry.sealedSetup(run, this.signal);
    this.signal.throwIfAborted();
    if (sealedSetup === undefined) return;
    const setup = unseal('setup', run, sealedSetup);
    if (!setup) return this.registry.discardSetup(run);
    const link = new Link(this.address, this.notices);
    this.services.set(run, new Service(link, run, setup, this.machine));
    this.notices.note(`joined run ${run}`);
  }

  private async leave(run: string, service: Service): Promise<void> {
    this.services.delete(run);
    await service.close();
    this.notices.note(`left run ${run}`);
    // BullMQ may have written to the queue since the run was removed.
    if (!(await this.registry.isAlive(run))) await this.registry.remove(run);
  }
}
