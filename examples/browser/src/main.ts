import { openZip } from "@portafs/zip";
import { byId, messageOf, showMessage } from "./dom.ts";
import { Explorer } from "./Explorer.ts";
import { formatCount, formatName, formatSize } from "./format.ts";

const MAX_WARNINGS = 3;

async function open(file: File | undefined): Promise<void> {
  if (file === undefined) return;
  const warnings: string[] = [];
  try {
    const archive = await openZip(file, { onWarning: ({ message }) => warnings.push(message) });
    const facts = [formatName(file.name), formatCount(archive.entryCount, "entry", "entries"), formatSize(file.size)];
    new Explorer(archive, file.name);
    byId("summary").textContent = facts.join(" · ");
    byId("welcome").hidden = true;
    byId("explorer").hidden = false;
    const unshown = warnings.splice(MAX_WARNINGS).length;
    showMessage([...warnings, ...(unshown > 0 ? [`And ${unshown} more.`] : [])].join("\n"));
  } catch (error) {
    showMessage(messageOf(error));
  }
}

const picker = byId<HTMLInputElement>("file");
byId("open").onclick = () => picker.click();
picker.onchange = () => {
  open(picker.files?.[0]);
  picker.value = "";
};

for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") open(event.dataTransfer?.files[0]);
  });
}
