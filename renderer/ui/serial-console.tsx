import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Game } from "../game.ts";
import { Icon } from "./icon.tsx";

/** Scrolled to within this many pixels of the end, the console follows new output. */
const FOLLOW_MARGIN = 24;
/** A machine queues only so much unread input. */
const MAX_LINE_CHARACTERS = 4096;

interface SerialConsoleProps {
  readonly game: Game;
  readonly onRunAgain: () => void;
}

function InputLine({ game }: Pick<SerialConsoleProps, "game">): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  function send(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.isComposing || input.current === null) return;
    game.perform({ kind: "serial", bytes: new TextEncoder().encode(`${input.current.value}\n`) });
    input.current.value = "";
  }
  return (
    <label class="console-line">
      <Icon name="console" />
      <input
        ref={input}
        aria-label="Serial input"
        placeholder="Type a line and press Enter to send it"
        maxLength={MAX_LINE_CHARACTERS}
        autocomplete="off"
        spellcheck={false}
        disabled={!game.live}
        onKeyDown={send}
      />
    </label>
  );
}

export function SerialConsole({ game, onRunAgain }: SerialConsoleProps): JSX.Element {
  const output = useRef<HTMLPreElement>(null);
  const following = useRef(true);
  const text = game.consoleText.value;
  const status = game.status.value;
  useLayoutEffect(() => {
    if (following.current) output.current?.scrollTo(0, output.current.scrollHeight);
  }, [text]);
  return (
    <section class="console" aria-label="Serial console">
      <pre
        ref={output}
        role="log"
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
          following.current = scrollHeight - scrollTop - clientHeight < FOLLOW_MARGIN;
        }}
      >
        {text}
      </pre>
      {status.kind === "exited" ? (
        <div class="console-line" role="status">
          <span>
            {status.crash === undefined
              ? `The program ended with status ${status.exitStatus}.`
              : `The program stopped: ${status.crash}.`}
          </span>
          <button type="button" class="button" onClick={onRunAgain}>
            Run again
          </button>
        </div>
      ) : (
        <InputLine game={game} />
      )}
    </section>
  );
}
