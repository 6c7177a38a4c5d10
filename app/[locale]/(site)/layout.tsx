import { publicPage } from "@/app/_server/pages";
import { sandboxUrl } from "@/app/_server/runtime";
import { SupportLine } from "@/app/_server/support-line";
import { familyTabs } from "@/components/shell/family-tabs";
import { LanguageLink } from "@/components/shell/language-link";
import { TabShell } from "@/components/shell/tab-shell";
import { legalEntity } from "@/lib/partners/centers";
import { LegalEntity } from "./_components/legal-entity";

export default publicPage(async ({ ctx, t, children }) => (
  <TabShell tabs={familyTabs(t)}>
    {children}
    <footer className="mx-auto flex w-full max-w-5xl flex-col px-4 pb-4 text-muted text-xs">
      <LanguageLink className="flex min-h-12 w-fit items-center gap-2 md:hidden" />
      <SupportLine />
      <LegalEntity entity={await legalEntity(ctx)} />
      {sandboxUrl() && (
        <p>
          {t("site.demoNotice")}{" "}
          <a href={sandboxUrl()} className="underline">
            {t("site.sandbox")}
          </a>
        </p>
      )}
    </footer>
  </TabShell>
));
