import type { ZipArchive, ZipTree } from "@portafs/zip";
import { byId, element, messageOf, showMessage } from "./dom.ts";
import { download } from "./download.ts";
import { formatCount, formatDate, formatName, formatSize } from "./format.ts";
import { resetPreview, showPreview } from "./preview.ts";
import { Selection } from "./Selection.ts";

const PAGE_LENGTH = 500;
const compareNames = new Intl.Collator(undefined, { numeric: true }).compare;

interface Item {
  node: number;
  name: string;
  isDirectory: boolean;
}

/** Shows one archive, a folder at a time. */
export class Explorer {
  private readonly name: string;
  private readonly tree: ZipTree;
  private readonly selection: Selection;
  private readonly checkboxes = new Map<number, HTMLInputElement>();
  private unlisted: Item[] = [];

  constructor(archive: ZipArchive, name: string) {
    this.name = name;
    this.tree = archive.tree;
    this.selection = new Selection(archive.tree);
    byId("more").onclick = () => this.listMore();
    byId("download").onclick = () => this.download();
    resetPreview();
    this.enter(this.tree.root);
  }

  private enter(directory: number): void {
    const { tree } = this;
    const trail = [directory];
    while (trail[0] !== tree.root) trail.unshift(tree.parent(trail[0]!));
    const step = (node: number) =>
      element(
        "button",
        { className: "link", onclick: () => this.enter(node) },
        formatName(tree.name(node) || this.name),
      );
    byId("trail").replaceChildren(...trail.map(step));

    this.unlisted = tree
      .children(directory)
      .map((node) => ({ node, name: tree.name(node), isDirectory: tree.kind(node) === "directory" }))
      .sort((a, b) => Number(b.isDirectory) - Number(a.isDirectory) || compareNames(a.name, b.name));
    this.checkboxes.clear();
    this.bind(byId("select-all"), directory);
    byId("rows").replaceChildren();
    this.listMore();
  }

  private listMore(): void {
    byId("rows").append(...this.unlisted.splice(0, PAGE_LENGTH).map((item) => this.row(item)));
    byId("more").hidden = this.unlisted.length === 0;
    this.showSelection();
  }

  private row({ node, name, isDirectory }: Item): HTMLElement {
    const entry = this.tree.entry(node);
    const onclick = () => {
      if (isDirectory) return this.enter(node);
      byId("rows").querySelector("[aria-current]")?.removeAttribute("aria-current");
      row.ariaCurrent = "true";
      showPreview(entry!);
    };
    const label = formatName(name);
    const cells = [
      this.bind(element("input", { type: "checkbox", ariaLabel: `Select ${label}` }), node),
      element("button", { className: isDirectory ? "link directory" : "link", title: label, onclick }, label),
      isDirectory ? formatCount(this.tree.children(node).length, "item", "items") : formatSize(entry!.size),
      entry ? formatDate(entry.mtime) : "",
    ];
    const row = element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));
    return row;
  }

  private bind(checkbox: HTMLInputElement, node: number): HTMLInputElement {
    checkbox.onchange = () => {
      this.selection.set(node, checkbox.checked);
      this.showSelection();
    };
    this.checkboxes.set(node, checkbox);
    return checkbox;
  }

  private showSelection(): void {
    for (const [node, checkbox] of this.checkboxes) Object.assign(checkbox, this.selection.stateOf(node));
    const entries = this.selection.entries();
    const size = formatSize(entries.reduce((sum, entry) => sum + entry.size, 0));
    byId("selected").textContent =
      entries.length === 0 ? "Nothing selected" : `${formatCount(entries.length, "item", "items")} selected, ${size}`;
    byId<HTMLButtonElement>("download").disabled = entries.length === 0;
  }

  private async download(): Promise<void> {
    const progress = Object.assign(byId<HTMLProgressElement>("progress"), { value: 0, hidden: false });
    byId<HTMLButtonElement>("download").disabled = true;
    await download(`${this.name.replace(/\.[^.]*$/, "")}-selection.zip`, this.selection.entries(), (done) => {
      progress.value = done;
    }).catch((error) => showMessage(messageOf(error)));
    progress.hidden = true;
    this.showSelection();
  }
}
