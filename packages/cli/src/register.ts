// `node --import @portafs/cli/register app.js`
import { registerArchives } from "./registration.ts";

registerArchives();
