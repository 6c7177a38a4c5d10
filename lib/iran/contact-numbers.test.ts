import { expect, test } from "vitest";
import { hasContactNumber, maskContactNumbers } from "./contact-numbers";

test.each([
  "09123456789",
  "۰۹۱۲ ۳۴۵ ۶۷۸۹",
  "٠٩١٢-٣٤٥-٦٧٨٩",
  "+98 912 345 6789",
  "0912/345/6789",
  "۰۲۱ ۸۸۷۷۶۶۵۵",
  "ساعت ۸، ۰۹۱۲۳۴۵۶۷۸۹",
  "6037 9911 2233 4455",
  "IR062960000000100324200001",
])("%s is a way to reach or pay someone", (text) => {
  expect(hasContactNumber(`بفرمایید: ${text}`)).toBe(true);
  expect(hasContactNumber(maskContactNumbers(text))).toBe(false);
});

test.each([
  "۱۴۰۵/۰۹/۲۹ ساعت ۲۰:۳۰",
  "فشار ۱۲۰/۸۰، قند ۱۴۵",
  "۱٬۸۰۰٬۰۰۰ تومان",
  "متفورمین ۵۰۰، پلاک ۱۲، زنگ ۳",
  "120/80, 130/85, 125/82",
])("%s is ordinary talk", (text) => {
  expect(hasContactNumber(text)).toBe(false);
  expect(maskContactNumbers(text)).toBe(text);
});
