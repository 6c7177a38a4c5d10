import { expect, test } from "vitest";
import { hasContactNumber, maskContactNumbers, mayHaveContactNumber } from "./contact-numbers";

test.each([
  "09123456789",
  "۰۹۱۲ ۳۴۵ ۶۷۸۹",
  "٠٩١٢-٣٤٥-٦٧٨٩",
  "۰۹۱۲ ۳۴۵ ۶۷ ۸۹",
  "9123456789",
  "0 9 1 2 3 4 5 6 7 8 9",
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
  "ساعت 0730 140/90 88",
  "0930 140/90 88",
  "ساعت 0930 140 90 88",
  "ساعت 0800، 130، 85، 72",
  "درد: ۹، ۸، ۷، ۷، ۶، ۵، ۵، ۴، ۳، ۳",
  "ادرار 950 800 1200",
  "مایعات 5000 4500 4000 3500",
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

test("digits that may as well be readings are delivered, and noticed", () => {
  expect([hasContactNumber("912 345 67 89"), mayHaveContactNumber("912 345 67 89")]).toEqual([false, true]);
});
