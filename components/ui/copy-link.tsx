import { Copy } from "lucide-react";
import { useState } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "./button";
import { CONTROL } from "./controls";

/** An address to pass on. It can also be selected, for a browser that has no clipboard to write to. */
export function CopyLink({ url, label }: { url: string; label: string }) {
  const { t } = useI18n();
  const [copied, setCopied] = useState<string>();
  const copy = () =>
    navigator.clipboard?.writeText(url).then(
      () => setCopied(url),
      () => {},
    );
  return (
    <>
      <input
        readOnly
        dir="ltr"
        value={url}
        aria-label={label}
        className={CONTROL}
        onFocus={({ target }) => target.select()}
      />
      <Button look="quiet" onClick={copy}>
        <Copy />
        {t(copied === url ? "common.copied" : "common.copyLink")}
      </Button>
    </>
  );
}
