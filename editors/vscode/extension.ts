// The VS Code extension: starts `l3 lsp` for the five languages.

import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { languages } from "../lexicon";

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const command = workspace.getConfiguration("l3").get("path", "l3");
  const documentSelector = languages.flatMap(({ id }) =>
    ["file", "untitled"].map((scheme) => ({ language: id, scheme })),
  );
  client = new LanguageClient("l3", "L3", { command, args: ["lsp"] }, { documentSelector });
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
