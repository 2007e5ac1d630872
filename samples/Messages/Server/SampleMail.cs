namespace Messages.Server;

internal static class SampleMail
{
    public static Message[] Until(DateTimeOffset now) =>
    [
        new(1, "Library", "Your reserved book has arrived", "It is on the shelf by the door until the end of the month.", now.AddDays(-6), true),
        new(2, "Payroll", "Expense claims close on the 25th", "Claims that arrive later are paid with the following month's salary.", now.AddDays(-4), true),
        new(3, "Security", "New door badges", "Collect yours from reception. The old ones stop working next week.", now.AddDays(-2), false),
        new(4, "Support desk", "Your keyboard is on its way", "Leave the old one in the box that the new one comes in, and we will fetch it.", now.AddDays(-1), true),
        new(5, "Facilities", "The lift is serviced tomorrow", "It is out of use from eight until noon. Deliveries go to the side entrance.", now.AddHours(-5), false),
        new(6, "Design team", "Colours for the Q&A page", "We kept the green and dropped the orange. Tell us if the contrast is too low on your screen.", now.AddHours(-2), false),
        new(7, "Build server", "The nightly build is green", "Every project compiled and every test passed. The site is on the staging server.", now.AddMinutes(-12), false),
    ];
}
