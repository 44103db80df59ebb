import type { ScreenDescription } from "../../cores/kit/description.ts";
import type { Picture } from "../../engine/play/picture.ts";
import { paintThumbnail } from "../glass/thumbnail.ts";

/** The picture as the player sees it, with its greys and icons. */
export async function picturePng(screen: ScreenDescription, picture: Picture): Promise<Uint8Array> {
  const canvas = document.createElement("canvas");
  paintThumbnail(canvas, screen, picture);
  // Unlike toBlob, this does not wait for an idle moment, which a closing window may never have.
  const [, base64] = canvas.toDataURL("image/png").split(",");
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
