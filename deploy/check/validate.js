// Renders the base and each overlay, and checks types, required fields and enumerations against the API's schemas.
// These schemas let a misspelt field pass; ManifestsTest catches that.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseAllDocuments } from "yaml";

const root = fileURLToPath(new URL("../kubernetes/", import.meta.url));
const folders = ["base", ...readdirSync(`${root}overlays`).map((name) => `overlays/${name}`)];

for (const folder of folders) {
  const documents = parseAllDocuments(execFileSync("kubectl", ["kustomize", root + folder], { encoding: "utf8" }));
  for (const object of documents.map((document) => document.toJS())) {
    const model = await import(`kubernetes-models/${object.apiVersion}/${object.kind}`);
    try {
      new model[object.kind](object).validate();
    } catch (error) {
      console.error(`${folder}: ${object.kind} ${object.metadata.name}: ${error.message}`);
      process.exitCode = 1;
    }
  }
  console.log(`${folder}: ${documents.length} objects checked`);
}
