const format = new Intl.RelativeTimeFormat("en", { numeric: "auto" });

export function age(date: Date): string {
    const minutes = Math.round((Date.now() - date.getTime()) / 60_000);
    if (minutes < 60) return format.format(-minutes, "minute");
    if (minutes < 24 * 60) return format.format(-Math.round(minutes / 60), "hour");
    return format.format(-Math.round(minutes / (24 * 60)), "day");
}
