package dev.trawl.internal.walk;

/** Enters a link unless an earlier link entered the same directory. It waits its turn, since order decides that. */
record LinkTask<R>(TreeWalk<R> walk, Directory directory) implements Task<R> {

    @Override
    public void run(Worker<R> worker) {
        if (walk.enteredByLinks.add(directory.location)) {
            worker.fork(new ListTask<>(walk, directory));
        }
    }

    @Override
    public boolean inOrder() {
        return true;
    }

    @Override
    public byte[] position() {
        return directory.relative;
    }
}
