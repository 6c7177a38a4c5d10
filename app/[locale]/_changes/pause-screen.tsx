import { getI18n } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { previewPause } from "@/lib/changes/pause";
import { backTo } from "./paths";
import { PauseForm } from "./pause-form";
import type { ChangeView } from "./visit-screen";

export async function pauseScreen({ ctx, code, call, note }: ChangeView) {
  const [{ t }, preview] = await Promise.all([getI18n(), previewPause(ctx, code)]);
  return (
    <Screen
      back={backTo({ call }, `/family/bookings/${code}`)}
      title={t("changes.pause.title")}
      subtitle={preview.patientName}
    >
      {note}
      <PauseForm preview={preview} call={call} />
    </Screen>
  );
}
