import { boolean, date, doublePrecision, integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { HOLIDAY_TYPES } from "@/lib/vocabulary/calendar";
import { bilingualName, id, listing, oneOf, refTo } from "../columns";

export const provinces = pgTable("provinces", {
  id: id(),
  slug: text().notNull().unique(),
  code: text().notNull().unique(),
  ...bilingualName(),
  ...listing(),
});

export const cities = pgTable("cities", {
  id: id(),
  provinceId: refTo(() => provinces.id).notNull(),
  slug: text().notNull().unique(),
  ...bilingualName(),
  lat: doublePrecision(),
  lng: doublePrecision(),
  ...listing(),
});

export const districts = pgTable(
  "districts",
  {
    id: id(),
    cityId: refTo(() => cities.id).notNull(),
    number: integer().notNull(),
    ...bilingualName(),
    neighbourhoodsFa: text().array().notNull().default([]),
    lat: doublePrecision(),
    lng: doublePrecision(),
    ...listing(),
  },
  (t) => [unique("districts_number_per_city").on(t.cityId, t.number), unique("districts_with_city").on(t.id, t.cityId)],
);

export const iranianHolidays = pgTable(
  "iranian_holidays",
  {
    id: id(),
    holidayDate: date().notNull().unique("holidays_one_per_date"),
    ...bilingualName(),
    type: text({ enum: HOLIDAY_TYPES }).notNull(),
    isBankClosed: boolean().notNull(),
  },
  (t) => [oneOf("holidays_type", t.type, HOLIDAY_TYPES)],
);
