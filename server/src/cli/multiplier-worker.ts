import { makeMultiplierBooks } from "../host/multiplier-books";
import { serveTasks } from "./task";

serveTasks(makeMultiplierBooks);
