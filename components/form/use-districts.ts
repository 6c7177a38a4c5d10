import { useWatch } from "react-hook-form";
import type { DistrictOption } from "@/lib/geography/places";
import { useOnChange } from "./use-on-change";

/** The districts of the form's `city`. Choosing another city empties the field `name`, whose numbers meant the last one's. */
export function useDistrictsOfCity(districts: DistrictOption[], name: string, empty: unknown): DistrictOption[] {
  const city = useWatch({ name: "city" });
  useOnChange("city", (_, setValue) => setValue(name, empty));
  return districts.filter((district) => district.city === city);
}
