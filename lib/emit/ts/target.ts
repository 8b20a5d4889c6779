import { banner, distinctStems } from "../bundle.ts";
import { Namer, pascalSpelling } from "../names.ts";
import { Symbols } from "../symbols.ts";
import type { Target } from "../target.ts";
import { DataWriter } from "./data.ts";
import { header, RUNTIME_STEM, TsFile } from "./file.ts";
import { GLOBALS } from "./globals.ts";
import { runtimeModule } from "./runtime.ts";
import { declareTypedef } from "./typedef.ts";

export const TYPESCRIPT: Target = {
  paths(bundles) {
    // "x.d.ts" would be taken for declarations.
    const stems = distinctStems(
      bundles,
      [RUNTIME_STEM],
      (stem) => stem.replace(/\.d(?=\.|$)/g, "_d"),
    );
    return new Map([...stems].map(([bundle, stem]) => [bundle, `${stem}.ts`]));
  },

  *render(paths, options) {
    const symbols = new Symbols(
      paths.keys(),
      { ...pascalSpelling(GLOBALS), hasData: true },
      () => new Namer([], "Json"),
    );
    if (options.split && paths.size > 0) {
      yield { path: `${RUNTIME_STEM}.ts`, text: `${header(banner([]))}\n\n${runtimeModule()}` };
    }
    for (const [bundle, path] of paths) {
      const file = new TsFile(bundle, symbols, paths, options);
      const writer = new DataWriter(file);
      for (const module of bundle.modules) {
        for (const typedef of module.typedefs) file.blocks.push(declareTypedef(file, typedef));
        if (module.data) writer.write(module);
      }
      writer.finish();
      yield { path, text: file.text() };
    }
  },
};
