import { clsx } from "clsx";
import type { ReactNode } from "react";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Link, withQuery } from "@/components/ui/link";
import { geographyTree } from "@/lib/geography/manage";
import type { Named } from "../_components/editor";
import { RowName } from "../_components/row-name";
import { CityEditor, DistrictEditor, ProvinceEditor } from "./_components/editors";

export const generateMetadata = titled((t) => t("common.nav.geography"));

const PATH = "/admin/geography";

function Column({
  title,
  add,
  whenEmpty,
  children,
}: {
  title: string;
  add: ReactNode;
  whenEmpty?: string;
  children: ReactNode[];
}) {
  return (
    <Card title={title} aside={add}>
      {children.length > 0 ? (
        <ul className="max-h-[70vh] overflow-y-auto text-sm">{children}</ul>
      ) : (
        <p className="text-muted text-sm">{whenEmpty}</p>
      )}
    </Card>
  );
}

function Place({
  row,
  href,
  isChosen,
  note,
  children,
}: {
  row: Named;
  href?: string;
  isChosen?: boolean;
  note?: string;
  children: ReactNode;
}) {
  const name = <RowName row={row} />;
  return (
    <li
      className={clsx("relative flex items-center rounded-control ps-3", isChosen && "bg-tint font-bold text-primary")}
    >
      <div className="min-w-0 flex-1">
        {href ? (
          <Link href={href} scroll={false} aria-current={isChosen} className="block py-1.5 -outline-offset-2">
            {name}
          </Link>
        ) : (
          name
        )}
        {note && <p className="pb-1 text-muted text-xs">{note}</p>}
      </div>
      {children}
    </li>
  );
}

export default staffPage(async ({ ctx, query, t }) => {
  const { provinces, province, cities, city, districts } = await geographyTree(ctx, {
    province: String(query.province),
    city: String(query.city),
  });
  return (
    <Screen width="desk" title={t("common.nav.geography")}>
      <div className="grid items-start gap-3 lg:grid-cols-3">
        <Column title={t("manage.geography.provinces")} add={<ProvinceEditor />}>
          {provinces.map((row) => (
            <Place key={row.slug} row={row} isChosen={row === province} href={withQuery(PATH, { province: row.slug })}>
              <ProvinceEditor row={row} />
            </Place>
          ))}
        </Column>
        <Column
          title={t("manage.geography.cities")}
          add={province && <CityEditor key={province.slug} province={province.slug} />}
          whenEmpty={province ? undefined : t("manage.geography.chooseProvince")}
        >
          {cities.map((row) => (
            <Place
              key={row.slug}
              row={row}
              isChosen={row === city}
              href={withQuery(PATH, { province: province?.slug, city: row.slug })}
            >
              {province && <CityEditor row={row} province={province.slug} />}
            </Place>
          ))}
        </Column>
        <Column
          title={t("manage.geography.districts")}
          add={city && <DistrictEditor key={city.slug} city={city.slug} />}
          whenEmpty={t(city ? "manage.geography.noDistricts" : "manage.geography.chooseCity")}
        >
          {districts.map((row) => (
            <Place key={row.id} row={row} note={row.neighbourhoodsFa.join("، ")}>
              {city && <DistrictEditor row={row} city={city.slug} />}
            </Place>
          ))}
        </Column>
      </div>
    </Screen>
  );
});
