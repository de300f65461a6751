export interface KeepOptions {
  /** The result is a list that was cut short, which must not destroy a fuller one. */
  readonly isPartial?: boolean;
}

/** Somewhere to put bytes. Each call must have settled before the next is made. */
export interface Sink {
  write(bytes: Uint8Array): Promise<void> | void;
  /** Makes what was written final, and returns where the earlier content is, if it was saved. */
  keep?(options: KeepOptions): Promise<string | undefined>;
  /** Always comes last, whether or not `keep` was called. */
  close(): Promise<void> | void;
}
