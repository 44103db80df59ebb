/** Reads an SCXML file into a chart, and checks that its structure is legal. */
import type { InputFile } from "../family.ts";
import { suggestWord } from "../nearest-word.ts";
import {
  type Chart,
  type Expectation,
  isHistory,
  isInside,
  type State,
  TIMEOUT_PREFIX,
  type Transition,
  type Way,
} from "./chart.ts";
import { ActionReader, readDelay } from "./read-actions.ts";
import { Tag } from "./vocabulary.ts";
import { readXml } from "./xml.ts";

const STATE_TAGS = ["state", "parallel", "final", "history"];
const REGION = /^(\d+)[\s,]+(\d+)[\s,]+([1-9]\d*)[\s,]+([1-9]\d*)$/;

export function readChart(file: InputFile): Chart {
  return new ChartReader().read(file.name, new Tag(readXml(file)));
}

function kindOf(tag: Tag): State["kind"] {
  if (tag.name === "history") return tag.choice("type", ["shallow", "deep"]) === "deep" ? "deep" : "shallow";
  if (tag.name === "final") return "final";
  if (!tag.children.some(({ name }) => name !== "history" && STATE_TAGS.includes(name))) return "atomic";
  return tag.name === "parallel" ? "parallel" : "compound";
}

function canBeActiveTogether(first: State, second: State): boolean {
  if (first === second || isInside(first, second) || isInside(second, first)) return false;
  return first.ancestors.find((outer) => isInside(second, outer))?.kind === "parallel";
}

class ChartReader {
  private readonly tags = new Map<State, Tag>();
  private readonly byId = new Map<string, State>();
  private readonly transitions: Transition[] = [];
  private readonly reader = new ActionReader((id, tag) => this.find(id, tag));

  read(file: string, scxml: Tag): Chart {
    const { reader, tags } = this;
    scxml.choice("binding", ["early"]);
    const root = this.declare(scxml, []);
    if (root.kind === "atomic") scxml.refuse("the chart has no states");
    const setUp = [...tags.values()]
      .flatMap((tag) => tag.all("datamodel"))
      .flatMap(({ children }) => children.flatMap((data) => reader.declare(data)));
    for (const [state, tag] of tags) this.define(state, tag);
    return {
      file,
      root,
      states: [...tags.keys()],
      transitions: this.transitions,
      variables: [...reader.variables.keys()],
      setUp,
      formulas: reader.formulas,
      ownEvents: reader.ownEvents,
    };
  }

  /** Builds the tree first, since anything may refer to a state further down. */
  private declare(tag: Tag, ancestors: readonly State[]): State {
    const id = tag.get("id");
    const state: State = {
      index: this.tags.size,
      id: id ?? `(line ${tag.line})`,
      kind: kindOf(tag),
      ancestors,
      children: [],
      histories: [],
      transitions: [],
      onEntry: [],
      onExit: [],
      expectations: [],
      start: { targets: [], actions: [] },
    };
    this.tags.set(state, tag);
    if (id !== undefined) {
      if (tag.words("id").length !== 1) tag.refuse(`"${id}" cannot be an id`, "An id is one word.");
      if (this.byId.has(id)) tag.refuse(`there are two states called "${id}"`);
      this.byId.set(id, state);
    }
    const lineage = [state, ...ancestors];
    for (const inner of tag.children.filter(({ name }) => STATE_TAGS.includes(name))) {
      const child = this.declare(inner, lineage);
      (isHistory(child) ? state.histories : state.children).push(child);
    }
    return state;
  }

  private define(state: State, tag: Tag): void {
    const { reader } = this;
    if (isHistory(state)) {
      state.start = this.historyStart(state, tag);
      return;
    }
    state.start = this.start(state, tag);
    for (const child of tag.children) {
      if (child.name === "transition") this.addTransition(state, child);
      else if (child.name === "pc:expect") this.addExpectations(state, child);
      else if (child.name === "onentry" || child.name === "onexit") {
        const actions = child.name === "onentry" ? state.onEntry : state.onExit;
        for (const action of reader.actions(child.children)) actions.push(action);
      }
    }
  }

  private start(state: State, tag: Tag): Way {
    const elements = tag.all("initial");
    const hasAttribute = tag.get("initial") !== undefined;
    if (elements.length + Number(hasAttribute) > 1) tag.refuse("a state can have only one initial");
    if (elements.length > 0) return this.wayInto(state, elements[0]);
    const targets = hasAttribute ? this.targetsInside(state, tag, "initial") : state.children.slice(0, 1);
    return { targets, actions: [] };
  }

  /** With no transition of its own, an empty history enters its parent in the usual way. */
  private historyStart(history: State, tag: Tag): Way {
    const [parent] = history.ancestors;
    if (parent.kind === "atomic") tag.refuse("a history needs states beside it");
    const usual = parent.kind === "parallel" ? parent.children : parent.start.targets;
    const way = tag.children.length > 0 ? this.wayInto(parent, tag) : { targets: usual, actions: [] };
    if (way.targets.some((target) => parent.histories.includes(target)))
      tag.refuse("this history needs a <transition> to a state that is no history");
    return way;
  }

  private wayInto(outer: State, holder: Tag): Way {
    const [transition] = holder.children;
    if (holder.children.length !== 1) holder.refuse(`<${holder.name}> needs exactly one <transition>`);
    if (["event", "cond", "pc:after"].some((name) => transition.get(name) !== undefined))
      transition.refuse(`the transition of <${holder.name}> cannot have an event, a cond or a delay`);
    return {
      targets: this.targetsInside(outer, transition, "target"),
      actions: this.reader.actions(transition.children),
    };
  }

  private targetsInside(outer: State, tag: Tag, attribute: string): State[] {
    tag.need(attribute);
    const targets = this.targets(tag, attribute);
    const stray = targets.find((target) => !isInside(target, outer));
    return stray === undefined ? targets : tag.refuse(`"${stray.id}" is not inside "${outer.id}"`);
  }

  private targets(tag: Tag, attribute: string): State[] {
    const targets = tag.words(attribute).map((id) => this.find(id, tag));
    // A history stands for what is inside its parent.
    const places = targets.map((target) => (isHistory(target) ? target.ancestors[0] : target));
    for (const [index, place] of places.entries()) {
      const clash = places.findIndex((other, at) => at < index && !canBeActiveTogether(place, other));
      if (clash >= 0)
        tag.refuse(`"${targets[clash].id}" and "${targets[index].id}" are not in parallel regions`);
    }
    return targets;
  }

  private addTransition(source: State, tag: Tag): void {
    const index = this.tags.size + this.transitions.length;
    const after = tag.get("pc:after");
    const events = tag.words("event").map((descriptor) => descriptor.replace(/\.\*?$/, "") || "*");
    if (after !== undefined) {
      if (events.length > 0) tag.refuse("a transition has an event or pc:after, not both");
      if (source.ancestors.length === 0)
        tag.refuse("pc:after counts from the entry of a state, so it needs one");
      const event = `${TIMEOUT_PREFIX}${index}`;
      events.push(event);
      source.onEntry.push({ kind: "send", event, id: event, delay: Math.max(1, readDelay(tag, "pc:after")) });
      source.onExit.push({ kind: "cancel", id: event });
    }
    const transition: Transition = {
      index,
      place: tag.place,
      line: tag.line,
      source,
      events,
      after,
      guard: this.reader.guard(tag),
      targets: this.targets(tag, "target"),
      internal: tag.choice("type", ["external", "internal"]) === "internal" || source.ancestors.length === 0,
      actions: this.reader.actions(tag.children),
    };
    source.transitions.push(transition);
    this.transitions.push(transition);
  }

  private addExpectations(state: State, tag: Tag): void {
    const { place } = tag;
    const formula = this.reader.guard(tag);
    if (formula !== undefined) state.expectations.push({ kind: "cond", state, place, formula });
    if (formula === undefined || (tag.get("screen") ?? tag.get("region")) !== undefined)
      state.expectations.push(screenExpectation(state, tag));
  }

  private find(id: string, tag: Tag): State {
    return (
      this.byId.get(id) ??
      tag.refuse(`there is no state called "${id}"`, suggestWord(id, [...this.byId.keys()]))
    );
  }
}

function screenExpectation(state: State, tag: Tag): Expectation {
  const screen =
    tag.get("screen") || tag.refuse("<pc:expect> needs a cond, or a screen with an optional region");
  const expectation = { kind: "screen", state, place: tag.place, screen } as const;
  const region = tag.get("region");
  if (region === undefined) return expectation;
  const numbers = REGION.exec(region) ?? tag.refuse(`"${region}" is not a region`, "Write x y width height.");
  const [, x, y, width, height] = numbers.map(Number);
  return { ...expectation, region: [x, y, width, height] };
}
