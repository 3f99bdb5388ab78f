import { type ZipEntry, ZipError } from "@portafs/zip";
import { byId, element, messageOf } from "./dom.ts";
import { formatName, formatSize } from "./format.ts";

const MAX_TEXT_SIZE = 200_000;
const MAX_IMAGE_SIZE = 50_000_000;
/** No SVG: opened in a tab of its own, it could run scripts as this page. */
const IMAGE_NAME = /\.(png|jpe?g|gif|webp|avif|bmp)$/i;

let shown = new AbortController();
let password: string | undefined;

function replacePreview(title: string, ...content: Node[]): AbortSignal {
  shown.abort();
  shown = new AbortController();
  byId("preview-name").textContent = title;
  byId("preview").replaceChildren(...content);
  return shown.signal;
}

export function resetPreview(): void {
  password = undefined;
  replacePreview("Preview", element("p", {}, "Choose a file to see what it holds."));
}

export async function showPreview(entry: ZipEntry): Promise<void> {
  const signal = replacePreview(formatName(entry.name));
  const isImage = entry.kind === "file" && IMAGE_NAME.test(entry.name) && entry.size <= MAX_IMAGE_SIZE;
  const content = await (isImage ? image(entry, signal) : text(entry, signal)).catch((error) => failure(entry, error));
  if (!signal.aborted) byId("preview").replaceChildren(...content);
}

async function image(entry: ZipEntry, signal: AbortSignal): Promise<Node[]> {
  const src = URL.createObjectURL(await entry.blob({ password, signal }));
  signal.addEventListener("abort", () => URL.revokeObjectURL(src));
  return [element("img", { src, alt: entry.name })];
}

/** Unpacks no more than it shows, however large the entry is. */
async function text(entry: ZipEntry, signal: AbortSignal): Promise<Node[]> {
  const decoder = new TextDecoder();
  let start = "";
  let size = 0;
  for await (const chunk of entry.chunks({ password, signal })) {
    start += decoder.decode(chunk.subarray(0, MAX_TEXT_SIZE - size), { stream: true });
    size += chunk.length;
    if (size > MAX_TEXT_SIZE) break;
  }
  if (start.includes("\0")) return [element("p", {}, `${formatSize(entry.size)} of binary data.`)];
  if (entry.kind === "symlink") return [element("p", {}, "A link to"), element("pre", {}, start)];
  if (size === 0) return [element("p", {}, "This file is empty.")];
  const note = size > MAX_TEXT_SIZE ? [element("p", {}, `The first ${formatSize(MAX_TEXT_SIZE)}:`)] : [];
  return [...note, element("pre", {}, start)];
}

function failure(entry: ZipEntry, error: unknown): Node[] {
  const code = error instanceof ZipError ? error.code : undefined;
  if (code !== "ZIP_PASSWORD_REQUIRED" && code !== "ZIP_WRONG_PASSWORD") return [element("p", {}, messageOf(error))];
  const input = element("input", { type: "password", ariaLabel: "Password", required: true });
  const onsubmit = (event: Event) => {
    event.preventDefault();
    password = input.value;
    showPreview(entry);
  };
  return [
    element("p", {}, password === undefined ? "This file is encrypted." : "That password does not open this file."),
    element("form", { onsubmit }, input, element("button", {}, "Unlock")),
  ];
}
