/**
 * A fingerprint index: finds the stored terms that may unify with a query, or be instances of it. A term's fingerprint
 * is what stands at a few fixed positions, and a trie over fingerprints skips the incompatible ones. Entries are grouped
 * by term, so each candidate is unified once however often it occurs. Entries of deleted clauses are dropped when met.
 */
import type { Site } from '../clause.ts';
import type { TermBank } from '../terms/bank.ts';

/** What stands at a position, if not a symbol: a variable, nothing yet because a variable is above it, or nothing ever. */
const VARIABLE = -1;
const BELOW_VARIABLE = -2;
const ABSENT = -3;

/** Each position is an argument of an earlier one: ε, 1, 2, 3, 1.1, 1.2, 2.1, 2.2, 4. */
const PARENTS = [-1, 0, 0, 0, 1, 1, 2, 2, 0];
const ARGUMENTS = [0, 0, 1, 2, 0, 1, 0, 1, 3];
const DEPTH = PARENTS.length;

const BYTES_PER_NODE = 150;
const BYTES_PER_GROUP = 150;
const BYTES_PER_SITE = 80;

export interface Group {
  readonly term: number;
  readonly sites: Site[];
}

/** The sites of a group whose clauses are not deleted. */
export function livingSites({ sites }: Group): readonly Site[] {
  let kept = 0;
  for (let i = 0; i < sites.length; i++) if (!sites[i].clause.deleted) sites[kept++] = sites[i];
  if (kept < sites.length) sites.length = kept;
  return sites;
}

class Node {
  readonly features: number[] = [];
  readonly children: Node[] = [];
  /** The children by feature, where there are many. */
  table: Map<number, Node> | undefined = undefined;
  groups: Group[] | undefined = undefined;

  child(feature: number): Node | undefined {
    if (this.table) return this.table.get(feature);
    const { features } = this;
    for (let i = 0; i < features.length; i++) if (features[i] === feature) return this.children[i];
    return undefined;
  }

  addChild(feature: number): Node {
    const child = new Node();
    this.features.push(feature);
    this.children.push(child);
    if (this.table) this.table.set(feature, child);
    else if (this.features.length > 12) this.table = new Map(this.features.map((key, i) => [key, this.children[i]]));
    return child;
  }
}

export class FingerprintIndex {
  bytes = 0;
  private readonly bank: TermBank;
  private readonly root = new Node();
  private readonly byTerm = new Map<number, Group>();
  private readonly features = new Array<number>(DEPTH).fill(0);
  private readonly subterms = new Array<number>(DEPTH).fill(0);

  constructor(bank: TermBank) {
    this.bank = bank;
  }

  insert(site: Site): void {
    this.bytes += BYTES_PER_SITE;
    this.bank.work += 10;
    const known = this.byTerm.get(site.term);
    if (known) {
      known.sites.push(site);
      return;
    }
    this.takeFingerprint(site.term);
    let node = this.root;
    for (const feature of this.features) {
      const child = node.child(feature);
      if (!child) this.bytes += BYTES_PER_NODE;
      node = child ?? node.addChild(feature);
    }
    const group = { term: site.term, sites: [site] };
    (node.groups ??= []).push(group);
    this.byTerm.set(site.term, group);
    this.bytes += BYTES_PER_GROUP;
    this.bank.work += 40;
  }

  unifiable(query: number): Group[] {
    return this.retrieve(query, true);
  }

  instances(query: number): Group[] {
    return this.retrieve(query, false);
  }

  private retrieve(query: number, unifies: boolean): Group[] {
    const found: Group[] = [];
    if (this.byTerm.size === 0) return found;
    this.takeFingerprint(query);
    this.collect(this.root, 0, unifies, found);
    return found;
  }

  private collect(node: Node | undefined, level: number, unifies: boolean, found: Group[]): void {
    if (!node) return;
    this.bank.work += 3;
    if (node.groups) return this.collectLiving(node.groups, found);
    const feature = this.features[level];
    if (feature >= 0 || feature === ABSENT) {
      this.collect(node.child(feature), level + 1, unifies, found);
      if (!unifies) return;
      this.collect(node.child(BELOW_VARIABLE), level + 1, unifies, found);
      if (feature >= 0) this.collect(node.child(VARIABLE), level + 1, unifies, found);
      return;
    }
    for (let i = 0; i < node.features.length; i++) {
      const other = node.features[i];
      const fits = feature === BELOW_VARIABLE || other >= VARIABLE || (unifies && other === BELOW_VARIABLE);
      if (fits) this.collect(node.children[i], level + 1, unifies, found);
    }
  }

  private collectLiving(groups: Group[], found: Group[]): void {
    let kept = 0;
    for (const group of groups) {
      const { sites } = group;
      while (sites.length > 0 && sites[sites.length - 1].clause.deleted) sites.pop();
      if (sites.length === 0) {
        this.byTerm.delete(group.term);
      } else {
        groups[kept++] = group;
        found.push(group);
      }
    }
    this.bank.work += 3 * groups.length;
    if (kept < groups.length) groups.length = kept;
  }

  private takeFingerprint(term: number): void {
    const { bank, features, subterms } = this;
    subterms[0] = term;
    features[0] = term < 0 ? VARIABLE : bank.symbol(term);
    for (let i = 1; i < DEPTH; i++) {
      const above = features[PARENTS[i]];
      if (above < 0) {
        features[i] = above === ABSENT ? ABSENT : BELOW_VARIABLE;
      } else if (ARGUMENTS[i] >= bank.arity(subterms[PARENTS[i]])) {
        features[i] = ABSENT;
      } else {
        subterms[i] = bank.arg(subterms[PARENTS[i]], ARGUMENTS[i]);
        features[i] = subterms[i] < 0 ? VARIABLE : bank.symbol(subterms[i]);
      }
    }
    bank.work += 8;
  }
}
