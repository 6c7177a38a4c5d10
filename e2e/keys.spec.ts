import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import postgres from "postgres";
import { keyIdOf } from "@/db/keyring";
import { signedLink, storeFile } from "@/lib/files/stored-files";
import { PDF } from "@/test/files";
import { aNurse, newPhone } from "@/test/scenes";
import { balinyaar } from "./support/demo-process";
import { createInstallation, test as shared } from "./support/installation";
import { eventually } from "./support/server-process";

const key = (id, byte) => `${id}:${Buffer.alloc(32, byte).toString("base64")}`;

const test = shared.extend({
  // A rotation would leave the shared installation on another key.
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  ownSite: async ({}, use) => {
    const site = await createInstallation();
    await use(site);
    await site.close();
  },
});

const refusal = (line) => ({ code: 1, stderr: expect.stringMatching(new RegExp(`^${line}.*\\n$`)) });

test("a server that starts before its database serves nothing until it has checked its keys", async ({
  installation: site,
}) => {
  // Until a first start has recorded the key, two servers that disagree rightly refuse each other.
  await site.servers(1);
  await site.servers(0);
  await site.database.shutDown();
  const right = await site.launch();
  const wrong = await site.launch({ BALINYAAR_ENCRYPTION_KEYS: key("first", 9) });
  for (const { output } of [right, wrong]) await eventually(() => output.stdout).toContain("waiting for the database");
  const answers = [right, wrong].map(({ url }) =>
    fetch(`${url}/api/health`).then(
      ({ status }) => status,
      () => "no answer",
    ),
  );

  await site.database.restart();
  expect(await wrong.ended).toMatchObject(refusal('Key "first" in BALINYAAR_ENCRYPTION_KEYS is not the one'));
  expect(await Promise.all(answers)).toEqual([200, "no answer"]);
});

test("live mode names the sandbox gateways that keep it from starting", async ({ installation: site }) => {
  const live = {
    BALINYAAR_MODE: "live",
    BALINYAAR_SANDBOX_URL: "",
    BALINYAAR_SANDBOX_SECRET: "",
    BALINYAAR_CLOCK_FILE: "",
  };
  const [card] = await site.column("select code from payment_gateways order by id");
  const server = await site.launch(live);
  expect(await server.ended).toMatchObject(
    refusal(`Live mode cannot start while a sandbox gateway is active: ${card} `),
  );
});

test("rotate-keys is killed and run again beside a working server, and then the old key can go", async ({
  ownSite: site,
}) => {
  const [old, next] = [site.variables.BALINYAAR_ENCRYPTION_KEYS, key("second", 2)];
  const phone = newPhone();
  const nurse = await aNurse(site, { phone });
  const files = [];
  while (files.length < 3)
    files.push(await storeFile(nurse.ctx, "document", { bytes: PDF, contentType: "application/pdf" }));
  const keysOfFiles = () =>
    files.map(({ storageKey }) => keyIdOf(readFileSync(join(site.variables.BALINYAAR_FILES_DIR, storageKey))));
  await site.runtime.close();

  const both = { BALINYAAR_ENCRYPTION_KEYS: `${next},${old}` };
  const server = await site.launch(both);
  await server.ready();
  const cookie = await site.signIn(phone);
  async function expectHerDataAt({ url }) {
    for (const { code } of files) {
      const response = await fetch(url + signedLink(nurse.ctx, code), { headers: { cookie } });
      expect(Buffer.from(await response.arrayBuffer())).toEqual(PDF);
    }
    expect(await (await fetch(`${url}/en/nurse/account`, { headers: { cookie } })).text()).toContain(phone.slice(-4));
  }

  // A lock on the second file stops the rotation there, with some of its work done.
  const rotate = () => balinyaar(["rotate-keys"], { ...site.variables, ...both });
  const sql = postgres(site.database.url, { max: 1 });
  await sql.begin(async (blocker) => {
    await blocker`select from stored_files where id = ${files[1].id} for share`;
    const killed = rotate();
    await eventually(() =>
      site.column("select count(*)::int from pg_locks where not granted and locktype = 'transactionid'"),
    ).toEqual([1]);
    await site.signIn(newPhone());
    await expectHerDataAt(server);
    killed.child.kill("SIGKILL");
    expect((await killed.ended).stdout).toContain("users.phone: 1 of 1");
  });
  await sql.end();
  expect(keysOfFiles()).toEqual(["second", "first", "first"]);

  expect(await rotate().ended).toEqual({
    code: 0,
    stdout: expect.stringMatching(/^(files: 1 of 2\n)?files: 2 of 2\n.*Keys that can now be dropped: "first"\.\n$/),
    stderr: "",
  });
  const withoutOld = await site.launch({ BALINYAAR_ENCRYPTION_KEYS: next });
  await withoutOld.ready();
  await expectHerDataAt(withoutOld);
});
