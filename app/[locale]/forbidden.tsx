import { Lock } from "lucide-react";
import { DeadEnd } from "./_components/dead-end";

export default function Forbidden() {
  return <DeadEnd icon={Lock} reason="forbidden" />;
}
