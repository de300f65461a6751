// What the kernel asks of TypeScript; ../instance.ts supplies it. `abort` means a lack of memory.

/** Throws: a set that was handed in as a face is none. */
export declare function inconsistent(): void;
