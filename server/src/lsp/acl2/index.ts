import type { Services } from "../services";
import { certifying } from "./certifying";
import { Checks } from "./checks";
import { consoleRequests } from "./console";
import { importing } from "./importing";
import { live } from "./live";
import { Overlays } from "./overlays";
import { Partner } from "./partner";
import { certificates } from "./write-certificates";

/** The features that use a real ACL2. They run none until the settings name one, or the user allows one that was found. */
export function acl2(services: Services): void {
  const partner = new Partner(services);
  const overlays = new Overlays(services);
  const checks = new Checks(services, partner, overlays);
  certifying(services, partner, checks);
  certificates(services, partner);
  live(services, partner, checks);
  importing(services, partner, overlays);
  consoleRequests(services, partner);
}
