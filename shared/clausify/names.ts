/** Hands out names for Skolem functions and defined predicates that nothing else uses. */
export class FreshNames {
  readonly given = new Set<string>();
  private readonly isTaken: (name: string) => boolean;
  private readonly counts: { Sk: number; Def: number };

  /** Counting goes on from `earlier`, which stays as it is. */
  constructor(isTaken: (name: string) => boolean, earlier?: FreshNames) {
    this.isTaken = isTaken;
    this.counts = { Sk: 0, Def: 0, ...earlier?.counts };
  }

  next(prefix: 'Sk' | 'Def'): string {
    let name: string;
    do name = prefix + ++this.counts[prefix];
    while (this.isTaken(name));
    this.given.add(name);
    return name;
  }
}
