import { expect, test } from "vitest";
import { directionOf } from ".";

test.each([
  ["BP پایین بود، قرص Losartan داده نشد و Aspirin داده شد.", "rtl"],
  ["Losartan Aspirin Metformin داده شد", "rtl"],
  ["Losartan 25 mg, Aspirin 80 mg مصرف نکرده", "rtl"],
  ["۱۲۰/۸۰", "rtl"],
  ["Mother slept well, said «خوبم» at 6.", "ltr"],
  ["پروین slept well and ate at 6.", "ltr"],
  ["", "ltr"],
])("%s runs %s", (text, direction) => {
  expect(directionOf(text)).toBe(direction);
});
