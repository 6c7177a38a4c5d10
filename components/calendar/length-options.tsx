import { useI18n } from "@/components/hooks/use-i18n";
import { HOURLY_STEP_MINUTES } from "@/lib/money";

const LENGTHS = Array.from({ length: (24 * 60) / HOURLY_STEP_MINUTES }, (_, step) => (step + 1) * HOURLY_STEP_MINUTES);

/** Every length that a visit can have, in minutes. */
export function LengthOptions() {
  const { f } = useI18n();
  return LENGTHS.map((minutes) => (
    <option key={minutes} value={minutes}>
      {f.duration(minutes)}
    </option>
  ));
}
