import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Brand } from "./brand";
import { NavLink } from "./current-link";
import { LanguageLink } from "./language-link";

export type NavItem = { href: string; within?: string[]; label: string; icon: LucideIcon; badge?: ReactNode };

/** For families and nurses: tabs under the thumb on a phone, and a bar across the top on a desktop. */
export function TabShell({ tabs, home, children }: { tabs: NavItem[]; home?: string; children: ReactNode }) {
  const { t, locale } = useI18n();
  return (
    <div className="flex min-h-dvh flex-col pb-16 md:pb-0">
      <header className="fixed inset-x-0 bottom-0 z-20 border-line border-t bg-card md:static md:border-t-0 md:border-b print:hidden">
        <div className="mx-auto flex max-w-5xl items-center gap-8 md:px-4">
          <div className="text-primary max-md:hidden">
            <Brand href={home} />
          </div>
          <nav aria-label={t("common.nav.label")} className="flex min-w-0 flex-1 md:gap-1">
            {tabs.map(({ label, icon: Icon, badge, ...link }) => (
              <NavLink
                key={link.href}
                {...link}
                locale={locale}
                className="flex h-16 min-w-0 flex-col items-center justify-center text-muted text-xs -outline-offset-2 hover:text-primary aria-[current]:font-bold aria-[current]:text-primary max-md:flex-1 md:flex-row md:gap-2 md:px-3 md:text-sm"
              >
                <span className="relative">
                  <Icon className="size-5.5" />
                  {badge}
                </span>
                <span className="max-w-full truncate">{label}</span>
              </NavLink>
            ))}
          </nav>
          <LanguageLink className="flex min-h-12 items-center gap-2 text-muted text-sm max-md:hidden" />
        </div>
      </header>
      {children}
    </div>
  );
}
