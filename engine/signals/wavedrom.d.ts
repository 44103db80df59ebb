declare module "*/wavedrom/lib/render-any.js" {
  type Element = [tag: string, attributes: Record<string, string | number>, ...children: unknown[]];
  export default function renderAny(
    index: number,
    source: object,
    skin: object,
    sharesStyles: boolean,
  ): Element;
}

declare module "wavedrom/skins/default.js" {
  const skin: object;
  export default skin;
}

declare module "onml/stringify.js" {
  export default function stringify(element: readonly unknown[]): string;
}
