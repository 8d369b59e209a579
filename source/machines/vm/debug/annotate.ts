// Gives a loaded program what its assembly knows beyond the words: tags for the shadow memory, and its declarations.
import type {Assembly} from '../language/assembler.js';
import {Block, isDistance} from '../model/block.js';
import type {Code, Decoded, Notes} from '../model/code.js';
import {variableAt, type Declarations} from '../model/declarations.js';
import {Opcode} from '../model/instructions.js';
import type {Memory} from '../runtime/memory.js';
import type {Tag} from '../runtime/shadow.js';

const addressingOf = ({definition}: Decoded): string | undefined => definition?.loads ?? definition?.stores;

/** The instructions that are written as such. An operand may look like one too. */
function instructionsOf({table}: Assembly, code: Code): Decoded[] {
  return code.decoded.filter(({address}) => table.kinds[address] !== 'operand');
}

/** Whether a program asks for the check on null pointers, by using the heap, `.local` or a source. */
export function hasNullPointers(assembly: Assembly, code: Code): boolean {
  const {file, functions} = assembly.declarations;
  const hasLocals = functions.some(({variables}) => variables.some(({kind}) => kind === 'local'));
  return (
    file !== undefined || hasLocals || instructionsOf(assembly, code).some(({opcode}) => opcode === Opcode.Allocate)
  );
}

/** Keeping a shadow takes time, so memory gets one only when there is something to put in it. */
function tagProgram(assembly: Assembly, code: Code, memory: Memory): void {
  const {tags, data, distances} = assembly;
  const instructions = instructionsOf(assembly, code);
  if (instructions.some(({definition}) => definition?.makesTags)) memory.useShadow();
  // A constant or a label in the code is only a number, unless some instruction pops an address.
  const popsAddresses = instructions.some((each) => addressingOf(each) === 'indirect' || each.jumpsIndirectly);
  const mayBeAddress = (tag: Tag): boolean =>
    tag !== undefined && (tag.kind === 'data' || popsAddresses || (tag.kind === 'code' && memory.shadow !== undefined));

  for (const [address, tag] of tags) {
    const instruction = code.decoded[address - 1]!;
    if (instruction.opcode === Opcode.Push && mayBeAddress(tag)) {
      instruction.tag = tag;
      memory.useShadow();
    } else if (addressingOf(instruction) === 'mem') {
      const isItem = tag.kind === 'constant' && instruction.operand !== tag.from;
      if (isItem) memory.useShadow();
      if (isItem || tag.kind === 'data') instruction.tag = tag;
    }
  }
  for (const [address, tag] of data.tags) if (mayBeAddress(tag)) memory.useShadow().set(address, tag);
  for (const [end, start] of distances) if (isDistance(end, start)) memory.useShadow().measure(end, start);
}

function declare({functions, lines, widths, bounds, allocations}: Declarations, code: Code): void {
  function note(from: number, to: number | undefined, notes: (instruction: Decoded) => Partial<Notes>): void {
    for (const each of code.decoded.slice(from, to)) each.notes = {...each.notes, ...notes(each)};
  }
  for (const owner of functions)
    note(owner.entry, owner.end, ({slot, operand}) => ({
      owner,
      variable: slot && variableAt(owner, slot, Number(operand)),
    }));
  for (const [index, {address, line}] of lines.entries())
    if (line === 0) note(address, lines[index + 1]?.address, () => ({isLibrary: true}));
  for (const [index, {address, bits}] of widths.entries())
    if (bits > 0) note(address, widths[index + 1]?.address, () => ({bits}));
  for (const [address, size] of bounds) note(address, address + 1, () => ({bounds: size}));
  // A call is found from its return address, and so by its last word.
  for (const [address, allocates] of allocations) note(address, address + code.sizeAt(address), () => ({allocates}));
}

/** A compiler ends a function that lacks a return by reserving its result. Those words remember which function it was. */
function tagMissingResults(assembly: Assembly, code: Code): void {
  if (assembly.declarations.file === undefined) return;
  for (const each of instructionsOf(assembly, code)) {
    const {opcode, next, notes, address} = each;
    if (opcode === Opcode.Reserve && next.isReturn && next.pops === each.pushes && notes.owner)
      each.tag = new Block('unset', notes.owner.name, 0).with({madeAt: address});
  }
}

export function annotate(assembly: Assembly, code: Code, memory: Memory): void {
  tagProgram(assembly, code, memory);
  declare(assembly.declarations, code);
  tagMissingResults(assembly, code);
}
