import { Reporter } from "../lib/diagnostics/reporter.ts";
import { ModelFiles } from "../lib/host/model_files.ts";
import { link } from "../lib/modules/link.ts";
import { finderOf, ModuleSet } from "../lib/modules/module_set.ts";
import { printYin } from "../lib/print/yin.ts";
import { textInput } from "../lib/text/input.ts";
import { encodeText } from "../lib/text/utf8.ts";
import { enumerationsModule, syntheticModule } from "./synthetic.ts";

export interface Corpus {
  readonly name: string;
  readonly texts: readonly string[];
  /** All the files as one input. */
  readonly bytes: Uint8Array;
}

function corpusOf(name: string, texts: readonly string[]): Corpus {
  return { name, texts, bytes: encodeText(texts.join("\n")) };
}

/** Views of `bytes`, so that they are as near in the processor's cache as for the bare loop. */
export function chunkPerFile({ texts, bytes }: Corpus): Uint8Array[] {
  let end = 0;
  return texts.map((text) => bytes.subarray(end, end += encodeText(text).length + 1));
}

export function syntheticCorpus(): Corpus {
  return corpusOf("synthetic", Array.from({ length: 200 }, (_, index) => syntheticModule(index)));
}

export function enumerationsCorpus(): Corpus {
  const texts = Array.from({ length: 887 }, (_, index) => enumerationsModule(index));
  return corpusOf("enumerations", texts);
}

export function folderCorpus(folder: string): Corpus {
  const paths = new ModelFiles().inFolder(folder, true).filter((path) => path.endsWith(".yang"));
  if (paths.length === 0) throw new Error(`${folder} holds no .yang file`);
  return corpusOf(
    folder.replace(/^.*\/(?=.)/, ""),
    paths.map((path) => Deno.readTextFileSync(path)),
  );
}

/** The folders in YANG_CORPUS, which ":" separates. */
export function realCorpora(): Corpus[] {
  return Deno.env.get("YANG_CORPUS")?.split(":").filter(Boolean).map(folderCorpus) ?? [];
}

export function asYin({ name, bytes }: Corpus): Corpus {
  const set = new ModuleSet(new Reporter(), { finder: finderOf(undefined), whole: true });
  set.read(textInput(name, bytes));
  link(set);
  return corpusOf(name, set.inputs.map((unit) => printYin(unit).join("\n")));
}
