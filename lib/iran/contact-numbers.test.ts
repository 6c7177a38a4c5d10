import { expect, test } from "vitest";
import { hasContactNumber, maskContactNumbers } from "./contact-numbers";

test.each([
  "09123456789",
  "۰۹۱۲ ۳۴۵ ۶۷۸۹",
  "٠٩١٢-٣٤٥-٦٧٨٩",
  "۰۹۱۲ ۳۴۵ ۶۷ ۸۹",
  "912 345 67 89",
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
  "اکسیژن مادر از صبح: ۹۵، ۹۳، ۹۱، ۸۹، ۸۶",
  "اکسیژن ۹۵ ۹۳ ۹۱ ۸۹ ۸۶",
  "قند خون امروز: ۹۵، ۱۴۰، ۱۸۰، ۹۸",
  "آنتی‌بیوتیک از ۱۴۰۵/۹/۲۹ - ۱۴۰۵/۱۰/۶",
])("%s is ordinary talk", (text) => {
  expect(hasContactNumber(text)).toBe(false);
  expect(maskContactNumbers(text)).toBe(text);
});

test("a number is hidden without the reading beside it", () => {
  expect(maskContactNumbers("قند ۱۴۰، ۰۹۱۲۳۴۵۶۷۸۹")).toBe("قند ۱۴۰، •••");
});
