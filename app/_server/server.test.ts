import { expect, test } from "vitest";
import { readEnv } from "@/lib/platform/env";
import { liveEnv } from "@/test/world";
import { destinationOf } from "./destination";
import { originOf, PEER_HEADER } from "./origin";

test.each([
  ["/family/request/SV-ABC?x=1", "/family/request/SV-ABC?x=1"],
  ["/admin/payouts", "/family"],
  ["//elsewhere.example/family", "/family"],
  ["/family/../..//elsewhere.example", "/family"],
  ["/\\elsewhere.example", "/family"],
  ["https://elsewhere.example", "/family"],
  [["/family/a", "/family/b"], "/family"],
])("after signing in with next=%s a family goes to %s", (next, destination) => {
  expect(destinationOf({ kind: "family" }, next)).toBe(destination);
});

test("a forwarded address is believed only when configured, and then only its last entry", () => {
  const headers = new Headers({ [PEER_HEADER]: "127.0.0.1", "X-Forwarded-For": "127.0.0.2, 127.0.0.3" });
  expect(originOf(headers, readEnv(liveEnv())).ip).toBe("127.0.0.1");
  expect(originOf(headers, readEnv(liveEnv({ BALINYAAR_PROXY_HEADER: "X-Forwarded-For" }))).ip).toBe("127.0.0.3");
});
