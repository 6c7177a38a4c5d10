import { expect, test } from "vitest";
import { hoursOf, isShort } from "./hours";

test.each([
  [60, 31, false],
  [60, 30, true],
  [720, 576, false],
  [720, 575, true],
])("of %i booked minutes, staying %i is short: %s", (bookedMinutes, stayedMinutes, expected) => {
  expect(isShort({ bookedMinutes, stayedMinutes }, { percent: 80, missingMinutes: 30 })).toBe(expected);
});

test("staying after the end does not make up for coming late", () => {
  const at = (hour) => new Date(Date.UTC(2026, 11, 21, hour));
  expect(hoursOf({ startsAt: at(0), endsAt: at(12) }, { checkInAt: at(6), checkOutAt: at(18) })).toEqual({
    bookedMinutes: 720,
    stayedMinutes: 360,
  });
});
