import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { describeInstall, findPostgres } from "./find-postgres";

/** A folder of programs that only say which version they are. */
function install(version, { programs = ["postgres", "initdb"], extensions = ["btree_gist"] } = {}) {
  const bin = mkdtempSync(join(inject("scratchDir"), "bin-"));
  const script = (name, output) => writeFileSync(join(bin, name), `#!/bin/sh\necho "${output}"`, { mode: 0o755 });
  for (const name of programs) script(name, `${name} (PostgreSQL) ${version} (Debian ${version}-1)`);
  script("pg_config", bin);
  mkdirSync(join(bin, "extension"));
  for (const name of extensions) writeFileSync(join(bin, `extension/${name}.control`), "");
  return bin;
}

test("the machine's own comes before npm's, unless it is too old, incomplete or not the data folder's version", () => {
  const unfit = [install("14.9"), install("17.1", { programs: ["postgres"] }), install("17.2", { extensions: [] })];
  const places = { machine: ["/nowhere", ...unfit, install("15.4"), install("16.2")], npm: install("18.7") };
  expect(describeInstall(findPostgres(undefined, places))).toMatch(/^PostgreSQL 15\.4 from \//);
  expect(findPostgres(16, places)).toMatchObject({ version: "16.2", isFromNpm: false });
  expect(describeInstall(findPostgres(18, places))).toContain("18.7 from the npm package");
  expect(findPostgres(undefined, { ...places, machine: unfit })).toMatchObject({ version: "18.7", isFromNpm: true });
});

test("with none that suits, it says which to install", () => {
  const places = { machine: [install("15.4")], npm: undefined };
  expect(() => findPostgres(18, places)).toThrow("This data folder needs PostgreSQL 18");
  expect(() => findPostgres(undefined, { ...places, machine: [] })).toThrow("No PostgreSQL 15 or later was found");
});
