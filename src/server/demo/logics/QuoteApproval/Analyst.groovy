if (out.Figures.euros > 25000) {
    workflow.addWatcherStep('Pricing analyst')
        .withUserWatchers('analyst')
        .withReasons('Large quotes show where list prices are under pressure.')
}
