import { HeartHandshake } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Link } from "@/components/ui/link";

export function Brand({ href = "/" }: { href?: string }) {
  const { t } = useI18n();
  return (
    <Link href={href} className="flex min-h-12 items-center gap-2 font-bold text-lg">
      <HeartHandshake className="size-6" />
      {t("common.brand")}
    </Link>
  );
}
