/**
 * Union-find: sets of whole numbers that can be united (Galler and Fischer 1964). Each number starts in a set of its
 * own.
 */
export class DisjointSets {
  private readonly parents = new Map<number, number>();

  /** The number that stands for the set. */
  find(member: number): number {
    let root = member;
    while (this.parents.has(root)) root = this.parents.get(root)!;
    for (let at = member; at !== root;) {
      const parent = this.parents.get(at)!;
      this.parents.set(at, root);
      at = parent;
    }
    return root;
  }

  unite(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    if (first !== second) this.parents.set(Math.max(first, second), Math.min(first, second));
  }
}
