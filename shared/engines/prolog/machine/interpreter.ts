/**
 * The instruction loop. It spells out tags and opcodes as literals, because V8 turns only a switch on literals into a jump
 * table. It spends a step on each call, return and retry, and can pause before any of them.
 */
import { evaluate, operate } from '../arithmetic/evaluate.ts';
import { type Code, OP, type Op } from '../compiler/instructions.ts';
import { firstMatch } from '../database/procedure.ts';
import type { Cell } from '../terms/cell.ts';
import { GLOBAL, type Heap } from '../terms/heap.ts';
import { compareNumbers } from '../terms/numbers.ts';
import { NIL } from '../terms/symbols.ts';
import { bind, unify } from '../terms/unify.ts';
import { CHOICE, CHOICE_SIZE, KIND } from './choices.ts';
import { BACKTRACK, metaCall, unknownProcedure } from './control.ts';
import { disequalitiesHold } from './disequalities.ts';
import type { Machine } from './machine.ts';

const RETURN: Code = [OP.proceed];
const NO_CONSTRAINTS = NIL;
const CONSTRAINTS = GLOBAL.disequalities;

function read(heap: Heap, registers: Int32Array, operand: Cell): Cell {
  return (operand & 7) === 0 ? heap.deref(registers[operand >> 3]) : operand;
}

function isConsistent(heap: Heap): boolean {
  return heap.cells[CONSTRAINTS] === NO_CONSTRAINTS || disequalitiesHold(heap);
}

/** Builds the structure that the `match` or `build` instruction at `at` describes. */
function build(heap: Heap, registers: Int32Array, code: Code, at: number): Cell {
  const { cells, top } = heap;
  const arity = code[at + 3];
  cells[top] = code[at + 2];
  for (let i = 1; i <= arity; i++) {
    const operand = code[at + 3 + i];
    const tag = operand & 7;
    if (tag === 0) cells[top + i] = registers[operand >> 3];
    else if (tag === 1) cells[top + i] = registers[operand >> 3] = (top + i) << 3;
    else cells[top + i] = operand;
  }
  heap.top = top + arity + 1;
  return (top << 3) | 1;
}

function agrees(heap: Heap, registers: Int32Array, operand: Cell, term: Cell): boolean {
  return unify(heap, (operand & 7) === 0 ? registers[operand >> 3] : operand, term);
}

function match(heap: Heap, registers: Int32Array, code: Code, at: number): boolean {
  const term = heap.deref(registers[code[at + 1]]);
  if ((term & 7) === 0) return bind(heap, term, build(heap, registers, code, at));
  const { cells } = heap;
  const address = term >> 3;
  if ((term & 7) !== 1 || cells[address] !== code[at + 2]) return false;
  for (let i = 1, arity = code[at + 3]; i <= arity; i++) {
    const operand = code[at + 3 + i];
    if ((operand & 7) === 1) registers[operand >> 3] = cells[address + i];
    else if (!agrees(heap, registers, operand, cells[address + i])) return false;
  }
  return true;
}

function pushFrame(machine: Machine, site: number): Cell {
  const { heap, registers } = machine;
  const { cells, top } = heap;
  const saved = machine.database.sites[site].registers;
  cells[top] = ((saved.length + 2) << 3) | 7;
  cells[top + 1] = (site << 3) | 2;
  cells[top + 2] = machine.continuation;
  for (let i = 0; i < saved.length; i++) cells[top + 3 + i] = registers[saved[i]];
  heap.top = top + 3 + saved.length;
  return (top << 3) | 1;
}

function outcomeOf(heap: Heap, a: Cell, b: Cell): number {
  const order =
    (a & 7) === 2 && (b & 7) === 2 ? (a >> 3) - (b >> 3) : compareNumbers(evaluate(heap, a), evaluate(heap, b));
  return order < 0 ? 1 : order > 0 ? 4 : 2;
}

function callNative(machine: Machine, code: Code, at: number): boolean {
  const { heap, registers } = machine;
  const { functor, run } = machine.natives[code[at + 2]];
  const arity = code[at + 3];
  heap.account.fuel--;
  machine.culprit = functor;
  const holds = run(
    machine,
    arity > 0 ? read(heap, registers, code[at + 4]) : 0,
    arity > 1 ? read(heap, registers, code[at + 5]) : 0,
    arity > 2 ? read(heap, registers, code[at + 6]) : 0,
    arity > 3 ? read(heap, registers, code[at + 7]) : 0,
  );
  machine.culprit = 0;
  machine.payForSymbols();
  return holds;
}

/** Restores the newest choice point, and returns the code of its next alternative. */
function backtrack(machine: Machine): Code {
  const { heap, choices, registers } = machine;
  const { records, args } = choices;
  const index = choices.count - 1;
  const at = CHOICE_SIZE * index;
  const start = choices.argsStart(index);
  const arity = records[at + CHOICE.argsEnd] - start;
  heap.undo(records[at + CHOICE.trailTop]);
  heap.top = records[at + CHOICE.heapTop];
  machine.continuation = records[at + CHOICE.continuation];
  for (let i = 0; i < arity; i++) registers[i] = args[start + i];
  const link = choices.links[index];
  if (link !== undefined) {
    const next = firstMatch(link.next, firstKey(heap, registers, arity), records[at + CHOICE.generation]);
    if (next === undefined) choices.cutTo(index);
    else choices.links[index] = next;
    machine.entryMark = index;
    return machine.database.codeOf(link.clause);
  }
  const kind = records[at + CHOICE.kind];
  choices.cutTo(index);
  return kind === KIND.resume || (kind === KIND.retry && choices.retries.get(index)?.()) ? RETURN : BACKTRACK;
}

function firstKey(heap: Heap, registers: Int32Array, arity: number): Cell {
  return arity === 0 ? 0 : heap.keyOf((registers[0] = heap.deref(registers[0])));
}

/** Runs until an answer, the failure of the goal, or the end of the fuel. Exceptions pass through. */
export function interpret(machine: Machine): 'answer' | 'failure' | 'pause' {
  const { heap, choices, database } = machine;
  const { account } = heap;
  let { code, offset: at, registers } = machine;
  running: for (;;) {
    // An instruction that succeeds continues the loop; one that fails breaks out of the switch.
    switch (code[at]) {
      case 0 satisfies Op['match']:
        if (!match(heap, registers, code, at)) break;
        at += 4 + code[at + 3];
        continue;
      case 20 satisfies Op['matchPair']: {
        const { cells } = heap;
        const left = code[at + 4];
        const right = code[at + 5];
        let term = registers[code[at + 1]];
        while ((term & 7) === 0 && cells[term >> 3] !== term) term = cells[term >> 3];
        const address = term >> 3;
        if ((term & 7) === 1) {
          if (cells[address] !== code[at + 2]) break;
          if ((left & 7) === 1) registers[left >> 3] = cells[address + 1];
          else if (!agrees(heap, registers, left, cells[address + 1])) break;
          if ((right & 7) === 1) registers[right >> 3] = cells[address + 2];
          else if (!agrees(heap, registers, right, cells[address + 2])) break;
        } else if ((term & 7) === 0) {
          const { top } = heap;
          heap.top = top + 3;
          cells[top] = code[at + 2];
          if ((left & 7) === 1) cells[top + 1] = registers[left >> 3] = (top + 1) << 3;
          else cells[top + 1] = (left & 7) === 0 ? registers[left >> 3] : left;
          if ((right & 7) === 1) cells[top + 2] = registers[right >> 3] = (top + 2) << 3;
          else cells[top + 2] = (right & 7) === 0 ? registers[right >> 3] : right;
          if (address >= heap.boundary && !heap.occursCheck) cells[address] = (top << 3) | 1;
          else if (!bind(heap, term, (top << 3) | 1)) break;
        } else break;
        at += 6;
        continue;
      }
      case 1 satisfies Op['build']:
        registers[code[at + 1]] = build(heap, registers, code, at);
        at += 4 + code[at + 3];
        continue;
      case 2 satisfies Op['unify']:
        if (!unify(heap, read(heap, registers, code[at + 1]), read(heap, registers, code[at + 2]))) break;
        at += 3;
        continue;
      case 3 satisfies Op['move']:
        registers[code[at + 1]] = read(heap, registers, code[at + 2]);
        at += 3;
        continue;
      case 4 satisfies Op['fresh']:
        registers[code[at + 1]] = heap.cells[heap.top] = heap.top++ << 3;
        at += 2;
        continue;
      case 5 satisfies Op['save']:
        machine.continuation = pushFrame(machine, code[at + 1]);
        at += 2;
        continue;
      case 6 satisfies Op['call']: {
        if (account.fuel <= 0) break running;
        account.fuel--;
        if (!isConsistent(heap)) break;
        const arity = code[at + 2];
        for (let i = at + 4, end = i + 2 * code[at + 3]; i < end; i += 2) {
          const operand = code[i + 1];
          registers[code[i]] = (operand & 7) === 0 ? registers[operand >> 3] : operand;
        }
        if (heap.top > heap.limit) {
          machine.collectGarbage(arity);
          registers = machine.registers;
        }
        const procedure = database.slots[code[at + 1]];
        if (procedure === undefined) throw unknownProcedure(machine, code[at + 1]);
        const key = firstKey(heap, registers, arity);
        if (key !== procedure.selectedKey) procedure.select(heap, database, registers, arity, key);
        const { chosen, alternative } = procedure;
        if (chosen === undefined) break;
        machine.entryMark = choices.count;
        if (alternative !== undefined) {
          choices.push(KIND.clause, machine.continuation, registers, arity, database.generation, alternative);
        }
        code = chosen;
        at = 0;
        continue;
      }
      case 7 satisfies Op['proceed']: {
        if (account.fuel <= 0) break running;
        account.fuel--;
        if (!isConsistent(heap)) break;
        if (heap.top > heap.limit) machine.collectGarbage(0);
        const { cells } = heap;
        const frame = machine.continuation >> 3;
        const site = database.sites[cells[frame + 1] >> 3];
        for (let i = 0; i < site.registers.length; i++) registers[site.registers[i]] = cells[frame + 3 + i];
        machine.continuation = cells[frame + 2];
        code = site.code;
        at = site.offset;
        continue;
      }
      case 8 satisfies Op['try']:
        choices.push(KIND.resume, pushFrame(machine, code[at + 1]), registers, 0, 0, undefined);
        at += 2;
        continue;
      case 9 satisfies Op['jump']:
        at = code[at + 1];
        continue;
      case 10 satisfies Op['markEntry']:
        registers[code[at + 1]] = (machine.entryMark << 3) | 2;
        at += 2;
        continue;
      case 11 satisfies Op['mark']:
        registers[code[at + 1]] = (choices.count << 3) | 2;
        at += 2;
        continue;
      case 12 satisfies Op['cut']:
        if (!isConsistent(heap)) break;
        choices.cutTo(read(heap, registers, code[at + 1]) >> 3);
        at += 2;
        continue;
      case 13 satisfies Op['softCut']:
        if (!isConsistent(heap)) break;
        choices.disable(read(heap, registers, code[at + 1]) >> 3);
        at += 2;
        continue;
      case 14 satisfies Op['operate']: {
        const a = read(heap, registers, code[at + 3]);
        registers[code[at + 1]] = operate(heap, code[at + 2], a, read(heap, registers, code[at + 4]));
        at += 5;
        continue;
      }
      case 15 satisfies Op['compare']: {
        const outcome = outcomeOf(heap, read(heap, registers, code[at + 3]), read(heap, registers, code[at + 4]));
        at = (outcome & code[at + 2]) !== 0 ? at + 5 : code[at + 1];
        if (at < 0) break;
        continue;
      }
      case 16 satisfies Op['native']:
        if (account.fuel <= 0) break running;
        if (!isConsistent(heap)) break;
        at = callNative(machine, code, at) ? at + 4 + code[at + 3] : code[at + 1];
        registers = machine.registers;
        if (at < 0) break;
        continue;
      case 17 satisfies Op['meta']:
        code = metaCall(machine, code[at + 1], code[at + 2]);
        registers = machine.registers;
        at = 0;
        continue;
      case 19 satisfies Op['answer']:
        machine.jump(BACKTRACK);
        return 'answer';
    }
    if (choices.count === 0) return 'failure';
    at = 0;
    code = BACKTRACK;
    if (account.fuel <= 0) break;
    account.fuel--;
    code = backtrack(machine);
  }
  machine.code = code;
  machine.offset = at;
  return 'pause';
}
