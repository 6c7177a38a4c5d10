import { staffPage, titled } from "@/app/_server/pages";
import { recordScreen } from "@/app/[locale]/_record/record-screen";

export const generateMetadata = titled((t) => t("incidents.openRecord"));

export default staffPage((view) => recordScreen({ ...view, path: `/admin/patients/${view.code}` }, {}));
