import { type ReadonlySignal, signal } from "@preact/signals";
import { createContext } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { describeProblem } from "../../problem.ts";
import type { Link } from "../link.ts";

export interface PanelProps {
  readonly link: Link;
}

/** Whether the panel's tab is the chosen one. */
export const PanelShown = createContext<ReadonlySignal<boolean>>(signal(true));

export interface Answer<Value> {
  readonly value?: Value;
  readonly problem?: string;
}

/** Asks the worker again after each stop and edit, and when `inputs` change. A hidden panel asks nothing. */
export function useQuery<Value>(
  link: Link,
  ask: () => Promise<Value>,
  inputs: readonly unknown[] = [],
): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({});
  const counts = useRef({ asked: 0, answered: 0 });
  const shown = useContext(PanelShown).value;
  useEffect(() => {
    if (!shown) return;
    // A late answer is still shown, or a busy worker would leave the panel empty.
    const number = ++counts.current.asked;
    function settle(given: Answer<Value>): void {
      if (number < counts.current.answered) return;
      counts.current.answered = number;
      setAnswer(given);
    }
    ask().then(
      (value) => settle({ value }),
      (error) => settle({ problem: describeProblem(error).message }),
    );
  }, [shown, link.revision.value, ...inputs]);
  return answer;
}

/** Also asks while the machine runs. */
export function useLiveQuery<Value>(
  link: Link,
  ask: () => Promise<Value>,
  inputs: readonly unknown[] = [],
): Value | undefined {
  return useQuery(link, ask, [link.pulse.value, ...inputs]).value;
}
