// node build.js ENGINE-FOLDER SITE-FOLDER: writes the site. scripts/web runs this.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

import { build } from "esbuild";

const web = fileURLToPath(new URL(".", import.meta.url));
const root = resolve(web, "..");
const [engine, site] = process.argv.slice(2).map((path) => resolve(path));
const read = (...path) => readFileSync(join(...path), "utf8");

function pascalTexts(folder, prefix = "") {
  const paths = readdirSync(join(root, folder), { recursive: true }).filter((path) =>
    path.endsWith(".pas"),
  );
  return paths
    .sort()
    .map((path) => ({ name: prefix + basename(path), text: read(root, folder, path) }));
}

// See src/page/adopted-style.ts.
const adoptedStyles = {
  name: "adopted styles",
  setup(bundler) {
    bundler.onLoad({ filter: /node_modules.(@xterm.xterm|style-mod).*\.m?js$/ }, ({ path }) => ({
      contents: read(path).replaceAll('createElement("style")', 'createElement("adopted-style")'),
    }));
  },
};

function licences(inputs) {
  const names = inputs
    .map((path) => /node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1])
    .filter(Boolean);
  const theirs = [...new Set(names)].sort().map((name) => {
    const folder = join(web, "node_modules", name);
    const file = readdirSync(folder).find((one) => /^licen[sc]e/i.test(one));
    return `${name}\n\n${read(folder, file)}`;
  });
  return [`ti980\n\n${read(root, "LICENSE")}`, ...theirs].join(`\n${"-".repeat(78)}\n\n`);
}

mkdirSync(site, { recursive: true });
const { metafile } = await build({
  absWorkingDir: web,
  entryPoints: [
    { in: "src/page/main.ts", out: "page" },
    { in: "src/worker/main.ts", out: "worker" },
    { in: "style/page.css", out: "page" },
  ],
  outdir: site,
  bundle: true,
  minify: true,
  metafile: true,
  legalComments: "none",
  target: ["chrome123", "firefox120", "safari17.5"],
  loader: { ".woff2": "file" },
  assetNames: "[name]",
  alias: { "ti980-engine": join(engine, "engine.js") },
  define: {
    BUILT_IN: JSON.stringify({
      Examples: pascalTexts("disks/examples"),
      "Bugs to explore": pascalTexts("examples"),
      Library: pascalTexts("library", "library/"),
    }),
  },
  plugins: [adoptedStyles],
  logLevel: "warning",
});

const originals = read(root, "disks/originals.txt").replace(/\n\n[^]*/, "\n");
const source = /^source (\S+)/m.exec(originals)[1];
writeFileSync(join(site, "originals.txt"), originals);
writeFileSync(
  join(site, "index.html"),
  read(web, "index.html").replace("ORIGINALS_SOURCE", `${source}/`),
);
writeFileSync(join(site, "licences.txt"), licences(Object.keys(metafile.inputs)));
copyFileSync(join(web, "icon.svg"), join(site, "icon.svg"));
copyFileSync(join(engine, "engine.wasm"), join(site, "engine.wasm"));
