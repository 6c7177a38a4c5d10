import type { ReactNode } from "react";
import { useI18n } from "@/components/i18n";
import { Brand } from "./brand";
import { NavLink } from "./current-link";
import type { NavItem } from "./tab-shell";

type Props = { items: NavItem[]; home: string; search?: ReactNode; children: ReactNode };

/** For staff and partner centres, who work at a desk. */
export function SidebarShell({ items, home, search, children }: Props) {
  const { t, locale } = useI18n();
  return (
    <div className="min-h-dvh md:flex">
      <header className="shrink-0 border-line border-b bg-white p-3 md:sticky md:top-0 md:h-dvh md:w-56 md:overflow-y-auto md:border-e md:border-b-0">
        <div className="px-3 text-primary">
          <Brand href={home} />
        </div>
        {search}
        <nav aria-label={t("common.nav.label")} className="mt-2 flex flex-wrap md:flex-col">
          {items.map(({ label, icon: Icon, badge, ...link }) => (
            <NavLink
              key={link.href}
              {...link}
              locale={locale}
              className="flex min-h-12 items-center gap-2.5 rounded-control px-3 text-sm hover:bg-page aria-[current]:bg-tint aria-[current]:font-bold aria-[current]:text-primary md:min-h-9"
            >
              <Icon />
              <span className="flex-1">{label}</span>
              {badge}
            </NavLink>
          ))}
        </nav>
      </header>
      {children}
    </div>
  );
}
