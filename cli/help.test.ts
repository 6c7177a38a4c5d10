import { expect, test } from "vitest";
import { balinyaar } from "@/e2e/support/demo-process";

const COMMANDS = [
  "demo",
  "start",
  "build",
  "migrate",
  "create-admin",
  "doctor",
  "backup",
  "restore",
  "hold",
  "catch-up",
  "resume",
  "check-books",
  "rotate-keys",
  "reset-second-factor",
  "sms-templates",
  "statement",
];

test("every command has help, which needs no settings", async () => {
  const { stdout } = await balinyaar(["--help"]).ended;
  expect([...stdout.matchAll(/^ {2}([a-z][a-z-]+) /gm)].map(([, name]) => name)).toEqual([...COMMANDS, "help"]);
  for (const name of COMMANDS)
    expect(await balinyaar([name, "--help"]).ended).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Usage: balinyaar ${name} `),
    });
});
