import { expect } from "vitest";
import { changeNurse } from "@/lib/identity/nurse-profile";
import { transact } from "@/lib/platform/transaction";
import { aNurse } from "@/test/scenes";
import { test } from "@/test/world";
import { searchFilters } from "./filters";
import { countNurses, searchNurses } from "./search-nurses";

test("search narrows by category, city, district and gender, with one card per nurse", async ({ world }) => {
  const infantCare = [{ category: "infant-care", options: ["day-shift"], priceIrr: 2_000_000n, priceUnit: "per_hour" }];
  const wholeCity = await aNurse(world);
  const north = await aNurse(world, { area: { city: "tehran", districts: [1, 3] } });
  const man = await aNurse(world, { gender: "male" });
  const infants = await aNurse(world, { variants: infantCare });
  const shiraz = await aNurse(world, { area: { city: "shiraz", districts: [] } });

  async function expectFound(query, nurses) {
    const filters = searchFilters.parse(query);
    expect((await searchNurses(world.visitor(), filters)).items.map((card) => card.code)).toEqual(
      nurses.map((nurse) => nurse.code),
    );
    expect(await countNurses(world.visitor(), filters)).toBe(nurses.length);
  }

  await expectFound({ city: "tehran", category: "elderly-care", gender: "female" }, [wholeCity, north]);
  await expectFound({ city: "tehran", district: "5" }, [wholeCity, man, infants]);
  await expectFound({ city: "shiraz", gender: "nonsense", page: "-1" }, [shiraz]);
  await expectFound({ city: "atlantis" }, []);

  await transact(world.system, (tx) => changeNurse(tx, shiraz.ctx.actor.nurseId, { isAcceptingBookings: false }));
  await expectFound({ city: "shiraz" }, []);
});
