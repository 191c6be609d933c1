package dev.trawl.cli.resident;

/** One message between the client and the server. The types and limits are also in {@code relay.c}. */
@SuppressWarnings("ArrayRecordComponent") // It is read once, and never compared.
record Frame(byte type, byte[] payload) {
    /** From the client, once and first: a {@link ClientRequest}. */
    static final byte REQUEST = 'R';
    /** From the client: the answer to {@link #READ}, which is empty at the end of the input. */
    static final byte INPUT = 'I';
    /** From the client: why it could not read. */
    static final byte INPUT_FAILED = 'F';
    /** From the client: the answer to output, which is empty or else says why it could not write. */
    static final byte WRITTEN = 'W';
    /** From a client that has heard nothing for a second. The server sends it back. */
    static final byte PING = 'P';

    static final byte READ = '0';
    static final byte OUTPUT = '1';
    static final byte ERROR_OUTPUT = '2';
    /** From the server, last: the exit status as one byte. */
    static final byte EXIT = 'X';
    /** From the server, in place of all else: the command is to run in a JVM of its own. */
    static final byte DECLINED = 'D';

    static final int HEADER_SIZE = 5;
    static final int MAX_CHUNK = 128 * 1024;
    static final int MAX_REQUEST = 4 * 1024 * 1024;
}
