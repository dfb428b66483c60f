/** The clauses that have been given, indexed so that each new one meets just its partners in inferences. */
import type { Clause, Inference, Site } from '../clause.ts';
import { FingerprintIndex, livingSites } from '../indexing/fingerprint-index.ts';
import type { Strategy } from '../strategy.ts';
import type { Algebra } from '../terms/algebra.ts';
import { EQUALS } from '../terms/bank.ts';
import { atomOf, isNegative } from '../terms/literal.ts';
import { conclude, unifySites } from './rules.ts';
import { type CountPartners, Selector } from './selection.ts';
import { atomSite, equalityResolution, greaterSides, sideSite, subtermSites } from './sites.ts';

export class ActiveSet {
  private readonly algebra: Algebra;
  private readonly selector: Selector;
  private readonly supportOnly: boolean;
  private readonly emit: (conclusion: Clause) => void;
  /** Atoms other than equations, by the sign bit of their literal. */
  private readonly atoms: readonly FingerprintIndex[];
  /** The sides of positive equations, and the terms that they may replace. */
  private readonly sides: FingerprintIndex;
  private readonly subterms: FingerprintIndex;

  constructor(algebra: Algebra, strategy: Strategy, emit: (conclusion: Clause) => void) {
    const { bank } = algebra;
    this.algebra = algebra;
    this.selector = new Selector(algebra, strategy, this.countPartners);
    this.supportOnly = strategy.supportOnly ?? false;
    this.emit = emit;
    this.atoms = [new FingerprintIndex(bank), new FingerprintIndex(bank)];
    this.sides = new FingerprintIndex(bank);
    this.subterms = new FingerprintIndex(bank);
  }

  get bytes(): number {
    return this.atoms[0].bytes + this.atoms[1].bytes + this.sides.bytes + this.subterms.bytes;
  }

  /** Adds the clause, and emits the conclusion of every inference between it and the set. */
  add(given: Clause): void {
    const { algebra } = this;
    const isPassive = this.supportOnly && !given.supported;
    const eligible = isPassive ? given.literals : this.selector.eligible(given);
    if (isPassive) given.selected = eligible[0];
    if (algebra.input.hasEquality) {
      for (const site of subtermSites(algebra, given, eligible, true)) {
        this.combine('superposition', site, this.sides, false);
        this.subterms.insert(site);
      }
    }
    for (const literal of eligible) {
      if (algebra.bank.symbol(atomOf(literal)) !== EQUALS) this.addAtom(atomSite(given, literal));
      else if (isNegative(literal)) this.attempt(equalityResolution(algebra.bank, given, literal));
      else for (const site of greaterSides(algebra, given, literal)) this.addSide(site);
    }
  }

  /**
   * Factoring is needed for positive literals only.
   *
   *     L ∨ K ∨ C
   *     ─────────   θ = mgu(L, K)
   *     (L ∨ C)θ
   */
  private addAtom(site: Site): void {
    const { clause, literal } = site;
    this.combine('resolution', site, this.atoms[1 - (literal & 1)], true);
    this.atoms[literal & 1].insert(site);
    if (isNegative(literal) || clause.variables === 0) return;
    for (const other of clause.literals) {
      if (other === literal || isNegative(other)) continue;
      this.attempt({ rule: 'factoring', first: site, second: atomSite(clause, other) });
    }
  }

  private addSide(site: Site): void {
    const { bank } = this.algebra;
    const { clause, literal } = site;
    this.combine('superposition', site, this.subterms, true);
    this.sides.insert(site);
    for (const other of clause.literals) {
      if (other === literal || isNegative(other) || bank.symbol(atomOf(other)) !== EQUALS) continue;
      for (const side of [0, 1]) {
        this.attempt({ rule: 'equality-factoring', first: site, second: sideSite(bank, clause, other, side) });
      }
    }
  }

  private combine(rule: Inference['rule'], site: Site, partners: FingerprintIndex, isFirst: boolean): void {
    const side = isFirst ? 0 : 1;
    const needsSupport = this.supportOnly && !site.clause.supported;
    for (const group of partners.unifiable(site.term)) {
      if (!this.algebra.unifier.unify(site.term, side, group.term, 1 - side)) continue;
      for (const partner of livingSites(group)) {
        if (needsSupport && !partner.clause.supported) continue;
        this.draw({ rule, first: isFirst ? site : partner, second: isFirst ? partner : site });
      }
    }
  }

  private attempt(inference: Inference): void {
    if (unifySites(this.algebra, inference)) this.draw(inference);
  }

  private draw(inference: Inference): void {
    const conclusion = conclude(this.algebra, inference);
    if (conclusion) this.emit(conclusion);
  }

  private readonly countPartners: CountPartners = (clause, literal, enough) => {
    const { algebra } = this;
    let count = 0;
    const add = (index: FingerprintIndex, term: number): void => {
      if (count < enough) for (const group of index.unifiable(term, enough - count)) count += group.sites.length;
    };
    if (algebra.bank.symbol(atomOf(literal)) !== EQUALS) add(this.atoms[1 - (literal & 1)], atomOf(literal));
    else if (!isNegative(literal))
      for (const { term } of greaterSides(algebra, clause, literal)) add(this.subterms, term);
    if (algebra.input.hasEquality)
      for (const { term } of subtermSites(algebra, clause, [literal], true)) add(this.sides, term);
    return count;
  };
}
