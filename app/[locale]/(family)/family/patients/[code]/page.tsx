import { Download, Eye, FileText } from "lucide-react";
import { familyPage, titled } from "@/app/_server/pages";
import { recordScreen } from "@/app/[locale]/_record/record-screen";
import { buttonClass } from "@/components/ui/button";
import { Menu, MenuLink } from "@/components/ui/menu";

export const generateMetadata = titled((t) => t("care.history"));

export default familyPage((view) => {
  const { code, t, locale } = view;
  const path = `/family/patients/${code}`;
  return recordScreen(
    { ...view, path },
    {
      back: "/family",
      footer: ({ as, grants }) =>
        grants.includes("follow") && (
          <>
            <Menu>
              <MenuLink href={`${path}/report`} icon={<FileText className="text-primary" />}>
                {t("today.report.open")}
              </MenuLink>
              {as === "holder" && (
                <MenuLink href={`${path}/readers`} icon={<Eye className="text-primary" />}>
                  {t("account.record.title")}
                </MenuLink>
              )}
            </Menu>
            <a
              href={`/api/patients/${code}/fhir?locale=${locale}`}
              download
              className={buttonClass({ look: "quiet", className: "text-sm" })}
            >
              <Download />
              {t("today.report.fhir")}
            </a>
            <p className="text-center text-muted text-xs">{t("care.whoReads")}</p>
          </>
        ),
    },
  );
});
