import { escapeMarkup } from "../markup.ts";
import { oneLine } from "./text.ts";

/** HTML or XML that is safe to emit. Only `html` makes it from other text. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template whose values are escaped, unless they are markup already. Attributes must be quoted. */
export function html(strings: TemplateStringsArray, ...values: readonly Content[]): Markup {
  let source = strings[0];
  for (const [index, value] of values.entries()) source += render(value) + strings[index + 1];
  return new Markup(source);
}

function render(content: Content): string {
  if (content === undefined || content === false) return "";
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(render).join("");
  return typeof content === "number" ? `${content}` : escapeMarkup(oneLine(content));
}
