/** Source and disassembly, with the counts in their gutters. */
import { hex } from "../../../cores/kit/hex.ts";
import { type Content, html, type Markup } from "../../reports/markup.ts";
import { grouped } from "../../reports/text.ts";
import type { BranchCounts, ListedInstruction } from "../listing.ts";
import type { SourceCoverage } from "../sources.ts";

/** A line with more branches than this shows only their sum. */
const MAX_SHOWN_BRANCHES = 2;

export function anchorOf(address: number): string {
  return `a${hex(address, 1)}`;
}

function stateOf(count: number, branches: readonly BranchCounts[]): string {
  if (count === 0) return "unrun";
  return branches.some(({ taken, notTaken }) => taken === 0 || notTaken === 0) ? "partly" : "executed";
}

function branchGutter(count: number, branches: readonly BranchCounts[]): Content {
  if (count === 0 || branches.length === 0) return undefined;
  const title = branches.map((each) => `taken ${grouped(each.taken)}, not taken ${grouped(each.notTaken)}`);
  const way = (times: number, arrow: string): Content => (times === 0 ? html`<s>${arrow}</s>` : arrow);
  const gone = branches.flatMap(({ taken, notTaken }) => [taken, notTaken]).filter((times) => times > 0);
  const marks =
    branches.length > MAX_SHOWN_BRANCHES
      ? `${gone.length}/${2 * branches.length}`
      : branches.map(({ taken, notTaken }) => [" ", way(taken, "↗"), way(notTaken, "↓")]);
  return html`<span title="${title.join("; ")}">${marks}</span>`;
}

export function sourceTable({ text = [], lines, readLines }: SourceCoverage): Markup {
  const counted = new Map(lines.map((each) => [each.line, each]));
  const read = new Set(readLines);
  const rows = text.map((content, index) => {
    const line = counted.get(index + 1);
    const cells = html`<td>${index + 1}<td>${content}`;
    if (line === undefined)
      return read.has(index + 1) ? html`<tr class="read"><td>read<td>${cells}` : html`<tr><td><td>${cells}`;
    const { count, branches } = line;
    return html`<tr class="${stateOf(count, branches)}"><td>${grouped(count)}<td>${branchGutter(count, branches)}${cells}`;
  });
  return html`<table class="code">${rows}</table>`;
}

export function disassemblyTable(instructions: readonly ListedInstruction[]): Markup {
  let expected = instructions[0].address;
  const rows = instructions.map(({ address, length, text, count, branch, label, target }) => {
    const branches = branch === undefined ? [] : [branch];
    const followsGap = address > expected;
    expected = address + length;
    return [
      followsGap && html`<tr><td><td><td>…<td>`,
      label !== undefined && html`<tr><td><td><td><td><b>${label}:</b>`,
      html`<tr id="${anchorOf(address)}" class="${stateOf(count, branches)}"><td>${grouped(count)}`,
      html`<td>${branchGutter(count, branches)}<td>${hex(address, 4)}<td>  ${text}`,
      target !== undefined && html`  <i>; ${target}</i>`,
    ];
  });
  return html`<table class="code">${rows}</table>`;
}
