package dev.trawl.internal.walk;

/** Enters a link unless an earlier link entered the same directory. It waits its turn, since order decides that. */
final class LinkTask<R> implements Task<R> {
    private final TreeWalk<R> walk;
    private final Directory directory;

    LinkTask(TreeWalk<R> walk, Directory directory) {
        this.walk = walk;
        this.directory = directory;
    }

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
